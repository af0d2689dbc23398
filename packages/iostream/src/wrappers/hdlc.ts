import { DiveError } from "@dive/core";
import { encodeHdlc, HdlcDecoder } from "../framing/hdlc.js";
import type { IoStream } from "../io-stream.js";
import { checkSize } from "../stream/checks.js";
import { splitPackets } from "../stream/split-packets.js";
import { forward, fromPacketLayer } from "./layer.js";

/** Sizes for {@link withHdlc}. */
export interface HdlcOptions {
  /** The most bytes in one packet to the device. Without it a frame is written in one piece. */
  readonly packetSize?: number;
  /** A frame of more payload bytes is a `protocol` error. Default 65,536. */
  readonly maxFrameSize?: number;
}

/**
 * Speaks HDLC framing: one `write` is one frame, and so is one `readPacket`. Checksums are the caller's.
 * `poll` is true as soon as a part of a frame is there. Closing it closes `stream`.
 *
 * @example
 * const { host, device } = createMemoryPair({ transport: "ble" });
 * await withHdlc(host, { packetSize: 20 }).write(Uint8Array.of(0x01, 0x7e));
 * await device.readPacket(); // 7e 01 7d 5e 7e
 */
export function withHdlc(
  stream: IoStream,
  { packetSize, maxFrameSize = 65_536 }: HdlcOptions = {},
): IoStream {
  if (packetSize !== undefined) checkSize(packetSize, "packetSize");
  const decoder = new HdlcDecoder(checkSize(maxFrameSize, "maxFrameSize"));
  // Every payload byte may be escaped, and as much noise as a frame holds may come first.
  const mostBytesPerFrame = 3 * maxFrameSize + 2;
  let undecoded: Uint8Array = new Uint8Array();

  function nextFrame(): Uint8Array | undefined {
    let used = 0;
    try {
      for (const byte of undecoded) {
        used++;
        const frame = decoder.push(byte);
        if (frame) return frame;
      }
      return undefined;
    } finally {
      undecoded = undecoded.subarray(used);
    }
  }

  function forget(): void {
    undecoded = new Uint8Array();
    decoder.reset();
  }

  return fromPacketLayer({
    ...forward(stream),
    async readPacket(options) {
      for (let seen = 0; ; seen += undecoded.length) {
        const frame = nextFrame();
        if (frame) return frame;
        if (seen > mostBytesPerFrame) throw new DiveError("protocol", `Found no HDLC frame in ${seen} bytes`);
        undecoded = await stream.readPacket(options);
      }
    },
    async write(data, options) {
      const frame = encodeHdlc(data);
      for (const packet of splitPackets(frame, packetSize ?? frame.length))
        await stream.write(packet, options);
    },
    poll: async (timeout, options) =>
      undecoded.length > 0 || decoder.isInFrame || stream.poll(timeout, options),
    async purge() {
      await stream.purge();
      forget();
    },
    close() {
      forget();
      return stream.close();
    },
  });
}
