import type { IoStream } from "../io-stream.js";
import { checkSize } from "../stream/checks.js";
import { padPacket, splitPackets } from "../stream/split-packets.js";
import { forward, inOrder } from "./layer.js";

/** Cuts writes at a size that may change. Each piece has the whole timeout, which measures silence. */
export function splitWrites(stream: IoStream, size: () => number, pad = false): IoStream {
  return inOrder<IoStream>({
    ...forward(stream),
    async write(data, options) {
      const packetSize = size();
      for (const packet of splitPackets(data, packetSize)) {
        await stream.write(pad ? padPacket(packet, packetSize) : packet, options);
      }
    },
  });
}

/** How {@link withPacketSize} cuts writes. */
export interface PacketSizeOptions {
  /** The most bytes in one packet to the device. */
  readonly packetSize: number;
  /** Whether to fill a shorter last packet up with zeros. */
  readonly pad?: boolean;
}

/**
 * Turns a packet link into a byte stream: a write of any length goes out in packets of one size, and `read`
 * joins the packets that arrive. Closing it closes `stream`.
 *
 * @example
 * const { host, device } = createMemoryPair({ transport: "ble" });
 * await withPacketSize(host, { packetSize: 20 }).write(new Uint8Array(50));
 * (await device.readPacket()).length; // 20
 */
export function withPacketSize(stream: IoStream, { packetSize, pad }: PacketSizeOptions): IoStream {
  checkSize(packetSize, "packetSize");
  return splitWrites(stream, () => packetSize, pad);
}
