import { createTimedStream } from "../stream/create-stream.js";
import type { CustomStream, StreamDriver } from "../stream/stream-driver.js";
import { VirtualClock } from "./virtual-clock.js";

/** The two ends of a link in memory. */
export interface MemoryPair {
  /** The end that an application or backend talks through. */
  readonly host: CustomStream;
  /** The end that plays the dive computer. */
  readonly device: CustomStream;
  /** Virtual milliseconds since the pair was made. */
  elapsed(): number;
}

/** The transport of a pair, and the host end's capabilities and line-control callbacks. */
export type MemoryPairOptions = Omit<StreamDriver, "write" | "close">;

/**
 * Two streams joined back to back: each write arrives as one packet at the other end, and closing one end
 * disconnects the other. Time is virtual and passes only while the host waits, so timeouts cost nothing.
 *
 * @example
 * const { host, device } = createMemoryPair({ transport: "serial" });
 * await device.write(Uint8Array.of(0xa5));
 * await host.read(1); // 0xa5
 */
export function createMemoryPair(options: MemoryPairOptions): MemoryPair {
  const clock = new VirtualClock();
  const host: CustomStream = createTimedStream(
    { ...options, write: (data) => device.receive(data), close: () => device.disconnect() },
    clock.scheduler("host"),
  );
  const device: CustomStream = createTimedStream(
    { transport: options.transport, write: (data) => host.receive(data), close: () => host.disconnect() },
    clock.scheduler("device"),
  );
  return { host, device, elapsed: () => clock.now };
}
