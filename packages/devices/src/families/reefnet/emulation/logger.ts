import { DiveError } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { crc16Ccitt } from "../../../backend/bytes/checksums.js";
import { type EmulatorContents, type EmulatorLink, imagePart } from "../../../emulator/family-emulator.js";
import { findDives } from "../memory.js";
import type { ReefnetSpec } from "../models.js";
import { CHECKSUM_SIZE, type HandshakeLayout } from "../wire/line.js";

const SERIAL = 7341;
const FIRMWARE = 2;
/** Seconds from the start of the newest dive to the download. */
const REST = 6 * 3600;

function buildMemory({ product, layout }: ReefnetSpec, dives: readonly Uint8Array[]): Uint8Array {
  const packed = concatBytes([...dives].reverse());
  if (packed.length > layout.memorySize) {
    throw new DiveError("limit", `${dives.length} dives do not fit the memory of the ${product}`);
  }
  return new ByteWriter(layout.memorySize, 0xff).bytes(layout.memorySize - packed.length, packed).data;
}

/** What a logger holds, and the payload of its handshake. Its clock stands still, so that runs are alike. */
export function loggerContents(
  { spec, dives, image }: EmulatorContents<ReefnetSpec>,
  layout: HandshakeLayout,
) {
  const memory = image ? imagePart(image, "memory", spec.layout.memorySize) : buildMemory(spec, dives);
  if (image?.handshake) return { memory, handshake: imagePart(image, "handshake", layout.size) };
  const [newest] = findDives(image ? memory : (dives[0] ?? new Uint8Array()), spec.layout);
  const handshake = new ByteWriter(layout.size)
    .u8(layout.model, layout.zero + spec.model)
    .u8(layout.firmware, layout.zero + FIRMWARE)
    .u16le(layout.serial, SERIAL)
    .u32le(layout.clock, (newest?.stretch.u32le(spec.layout.timestamp) ?? 0) + REST).data;
  return { memory, handshake };
}

export function withChecksum(payload: Uint8Array, checksum = crc16Ccitt(payload)): Uint8Array {
  return new ByteWriter(payload.length + CHECKSUM_SIZE).bytes(0, payload).u16le(payload.length, checksum)
    .data;
}

/** The host's next byte, or `undefined` if it came at a speed that the logger cannot read. */
export async function readByte(
  link: EmulatorLink,
  baudRate: number,
  timeout?: number,
): Promise<number | undefined> {
  const [byte] = await link.read(1, { timeout });
  const line = link.hostLine();
  return line && line.settings?.baudRate !== baudRate ? undefined : byte;
}
