/**
 * The stream contract between dive-computer backends and transports, and what works on any stream.
 * @module
 */

export type {
  DiscoveredDevice,
  DiscoveryFilter,
  OpenOptions,
  TransportStatus,
  UsbFilter,
} from "./discovery/discovery.js";
export { encodeHdlc } from "./framing/hdlc.js";
export { encodeSlip, SlipDecoder } from "./framing/slip.js";
export type { GattCharacteristic, GattConnection } from "./gatt/gatt-connection.js";
export { openGatt } from "./gatt/open-gatt.js";
export { BLE_PROFILES, type BleProfile } from "./gatt/profiles.js";
export type {
  BleCapability,
  CancelOptions,
  Capabilities,
  ControlSetup,
  IoStream,
  LineSettings,
  StorageCapability,
  StorageEntry,
  Transport,
  UsbCapability,
  WaitOptions,
} from "./io-stream.js";
export { createMemoryPair, type MemoryPair, type MemoryPairOptions } from "./memory/memory-pair.js";
export { type RecordingOptions, withRecording } from "./recording/record.js";
export type { RecordingMetadata } from "./recording/recording-format.js";
export { createReplay, type ReplayStream, type ReplayStreamOptions } from "./recording/replay.js";
export { createStream } from "./stream/create-stream.js";
export { requireCapability } from "./stream/require-capability.js";
export type { CustomStream, StreamDriver } from "./stream/stream-driver.js";
export { type HdlcOptions, withHdlc } from "./wrappers/hdlc.js";
export { type PacketSizeOptions, withPacketSize } from "./wrappers/packet-size.js";
export { withTrace } from "./wrappers/trace.js";
