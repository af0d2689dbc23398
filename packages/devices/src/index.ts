/**
 * Downloads and decodes dives from every supported dive computer.
 * @module
 */
export type { HostTime, MemoryImage } from "./backend/session.js";
export type {
  Device,
  DeviceInfo,
  DownloadOptions,
  DownloadResult,
  KnownFingerprints,
  Progress,
  RawDive,
  TransferOptions,
} from "./engine/device.js";
export { systemTime } from "./engine/host-time.js";
export { knownFingerprints } from "./engine/known-fingerprints.js";
export { type OpenDeviceOptions, openDevice } from "./engine/open-device.js";
export { type ParseDiveOptions, parseDive } from "./engine/parse-dive.js";
export { findModel, models } from "./models/catalog.js";
export { type DeviceHints, likelyModels } from "./models/likely-models.js";
export type { Model, ModelSpec, UsbId } from "./models/model.js";
