import { concatBytes, hasBytesAt } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { EmulatorContents, EmulatorLink } from "../../../emulator/family-emulator.js";
import { MANIFEST } from "../manifest.js";
import type { ShearwaterSpec } from "../models.js";
import { LOG_BASE } from "../protocol.js";
import { IDENTIFIER } from "../wire/commands.js";
import { FIRMWARE, SERIAL } from "./encode-dive.js";
import type { Contents } from "./responder.js";

/** Ways in which real devices differ. */
export interface PetrelVariant {
  /** Indexes of dives that the diver has deleted. */
  readonly deleted?: readonly number[];
  /** Damaged marks in the manifest, by the index of the dive. */
  readonly marks?: Readonly<Record<number, number>>;
  readonly firmware?: string;
  /** Older firmware has no identifier 8060. */
  readonly refusesModel?: boolean;
}

export function petrelContents(
  link: EmulatorLink,
  { spec, dives }: EmulatorContents<ShearwaterSpec>,
  { deleted = [], marks = {}, firmware = `V${FIRMWARE} Classic`, refusesModel }: PetrelVariant,
): Contents {
  const base = dives.some((dive) => hasBytesAt(dive, [0xff, 0xff])) ? LOG_BASE.block : LOG_BASE.native;
  const addresses: number[] = [];
  let next = 0;
  const manifest = concatBytes(
    dives.map((dive, index) => {
      const address = next;
      addresses.push(base + address);
      next += Math.max(1, dive.length);
      return new ByteWriter(MANIFEST.recordSize)
        .u16be(0, marks[index] ?? (deleted.includes(index) ? MANIFEST.deleted : MANIFEST.live))
        .bytes(2, dive.subarray(2, 4))
        .bytes(4, dive.subarray(12, 16))
        .u32be(20, address)
        .u32be(24, next).data;
    }),
  );
  const text = (value: string) => new TextEncoder().encode(value);
  const [hardware] = spec.hardware;
  const identifiers = new Map<number, ArrayLike<number> | undefined>([
    [IDENTIFIER.serial, text(SERIAL.toUpperCase())],
    [IDENTIFIER.firmware, text(firmware)],
    [IDENTIFIER.logFormat, new ByteWriter(9).u8(0, 1).u32be(1, base).bytes(5, [0, 2, 0, 0x80]).data],
    [IDENTIFIER.hardware, hardware === undefined ? undefined : new ByteWriter(2).u16be(0, hardware).data],
    [IDENTIFIER.model, refusesModel ? undefined : [spec.model]],
  ]);

  let pagesSent = 0;
  return {
    identifier(identifier) {
      // Every session starts by asking who the device is.
      if (identifier === IDENTIFIER.serial) pagesSent = 0;
      return identifiers.get(identifier);
    },
    transfer(address) {
      if (address === MANIFEST.address) {
        const start = pagesSent++ * MANIFEST.pageSize;
        return new ByteWriter(MANIFEST.pageSize).bytes(0, manifest.subarray(start, start + MANIFEST.pageSize))
          .data;
      }
      const index = addresses.indexOf(address);
      return link.refusesDive(index) ? undefined : dives[index];
    },
  };
}
