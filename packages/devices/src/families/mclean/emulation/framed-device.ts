import { splitBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { Emulation, EmulatorLink } from "../../../emulator/family-emulator.js";
import { BAUD_RATE, encodeFrame, FRAME_TIMEOUT, type Frame, readFrame } from "../wire/frames.js";

const LONGEST_REQUEST = 4;
const NOTIFICATION_SIZE = 244;

function isLineRight(link: EmulatorLink): boolean {
  const line = link.hostLine();
  return link.transport !== "serial" || !line || line.settings?.baudRate === BAUD_RATE;
}

/** A McLean or Tecdiving computer. It has no refusal: what it declines gets no frames. */
export function framedDevice(
  link: EmulatorLink,
  answerTo: (code: number, request: ByteReader) => readonly Frame[],
): Emulation {
  link.setTimeout(FRAME_TIMEOUT);
  return {
    async answer() {
      const request = await readFrame(link, { patience: Number.POSITIVE_INFINITY, limit: LONGEST_REQUEST });
      if (!isLineRight(link) || link.refusesRequest()) return;
      for (const { code, payload } of answerTo(request.code, new ByteReader(request.payload, "request"))) {
        const frame = encodeFrame(code, payload);
        const packets = link.transport === "ble" ? splitBytes(frame, NOTIFICATION_SIZE) : [frame];
        for (const packet of packets) await link.write(packet);
      }
    },
  };
}
