/**
 * The stream contract between dive-computer backends and transports, and what works on any stream.
 * @module
 */
export { encodeSlip, SlipDecoder } from "./framing/slip.js";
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
export { createStream } from "./stream/create-stream.js";
export { requireCapability } from "./stream/require-capability.js";
export type { CustomStream, StreamDriver } from "./stream/stream-driver.js";
