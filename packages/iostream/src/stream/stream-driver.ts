import type { Capabilities, IoStream, LineSettings, Transport, WaitOptions } from "../io-stream.js";

/** The callbacks behind a custom stream. Each may return a promise, and each but `write` may be left out. */
export interface StreamDriver extends Capabilities {
  /** What the dive computer is really connected by, even if a bridge lies in between. */
  readonly transport: Transport;
  /** Sends bytes. It is not called again until the previous call has settled or timed out after `options.timeout`. */
  write(data: Uint8Array, options: WaitOptions): unknown;
  /** Discards input that is buffered below the stream. */
  purge?(): unknown;
  /** Sets the serial line. */
  configure?(settings: LineSettings): unknown;
  /** Raises or lowers Data Terminal Ready. */
  setDtr?(on: boolean): unknown;
  /** Raises or lowers Request To Send. */
  setRts?(on: boolean): unknown;
  /** Starts or ends a break condition. */
  setBreak?(on: boolean): unknown;
  /** Sets the adapter's latency in milliseconds. */
  setLatency?(milliseconds: number): unknown;
  /** Releases the link. It is called once, also after `disconnect`. */
  close?(): unknown;
}

/** A stream that its creator feeds. */
export interface CustomStream extends IoStream {
  /** Hands over one packet, or some bytes, from the device. They are copied. */
  receive(data: Uint8Array): void;
  /** Reports that the link is lost. */
  disconnect(cause?: unknown): void;
}
