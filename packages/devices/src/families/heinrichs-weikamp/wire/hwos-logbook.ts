import { concatBytes, hasBytesAt } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { ReportProgress } from "../../../backend/session.js";
import { type FirmwareLine, isAmong } from "../firmware.js";
import { DATE_SIZE, END_MARKER, HWOS_LAYOUT, OVERWRITTEN_PROFILE } from "../log/format.js";
import type { Channel } from "./channel.js";
import { COMMAND } from "./commands.js";
import { ADDRESSES, expectListed, HEADER_SIZE, type Listed, type Logbook, type Slot } from "./logbook.js";

export const COMPACT_SLOT = { size: 16, length: 0, summary: 3, counter: 13, format: 15 } as const;
export const FULL_SLOT = { size: HEADER_SIZE, length: 9, summary: 12, counter: 80, format: 8 } as const;
export type SlotLayout = typeof COMPACT_SLOT | typeof FULL_SLOT;

/** The date, greatest depth and dive time. */
export const SUMMARY_SIZE = 10;
/** Bytes of a length. A header's length counts that many more than its profile has. */
export const LENGTH_SIZE = 3;
export const MEMORY_SIZE = 0x400000;

function describe(slot: ByteReader, layout: SlotLayout, firmware: FirmwareLine): Listed {
  const isShort =
    layout === FULL_SLOT && isAmong(firmware.read(slot, HWOS_LAYOUT.firmware), firmware.shortProfiles);
  const profileSize = slot.u24le(layout.length) - (isShort ? 2 : 1) * LENGTH_SIZE;
  return {
    fingerprint: slot.hex(layout.summary, DATE_SIZE),
    counter: slot.u16le(layout.counter),
    size: profileSize >= 0 && profileSize < MEMORY_SIZE ? HEADER_SIZE + profileSize : undefined,
  };
}

function expectHeader(header: Uint8Array, slot: ByteReader, layout: SlotLayout): void {
  if (layout === FULL_SLOT) {
    expectListed(header, slot.bytes(layout.format, 1), FULL_SLOT.format);
    expectListed(header, slot.bytes(layout.summary), FULL_SLOT.summary);
  } else {
    expectListed(header, slot.bytes(layout.summary, SUMMARY_SIZE), FULL_SLOT.summary);
    expectListed(header, slot.bytes(layout.counter, 2), FULL_SLOT.counter);
  }
}

function isOverwritten(header: ByteReader): boolean {
  const hasNoAddresses = header.isFilled(ADDRESSES.begin, 2 * LENGTH_SIZE, 0);
  return hasNoAddresses && header.u24le(FULL_SLOT.length) === OVERWRITTEN_PROFILE.length + LENGTH_SIZE;
}

function hasWholeProfile(dive: ByteReader, firmware: FirmwareLine): boolean {
  const size = dive.length - HEADER_SIZE - END_MARKER.length;
  if (size < 0 || !hasBytesAt(dive.data, END_MARKER, HEADER_SIZE + size)) return false;
  if (size < LENGTH_SIZE) return size === 0;
  return dive.u24le(HEADER_SIZE) + firmware.lengthShortfall === dive.u24le(FULL_SLOT.length);
}

export function hwosLogbook(channel: Channel, layout: SlotLayout, firmware: FirmwareLine): Logbook {
  async function transfer({ index, size, bytes }: Slot, progress: ReportProgress): Promise<ByteReader> {
    await channel.send(COMMAND.dive, Uint8Array.of(index));
    const header = new ByteReader(await channel.link.read(HEADER_SIZE), "header", "protocol");
    // The list keeps the old length of an overwritten profile.
    const most = isOverwritten(header) ? OVERWRITTEN_PROFILE.length : MEMORY_SIZE;
    const profile = await channel.receive(Math.min(size - HEADER_SIZE, most), progress);
    expectHeader(header.data, bytes, layout);
    return new ByteReader(concatBytes([header.data, profile]), "dive", "protocol");
  }

  return {
    newestSlot: firmware.newestSlot,
    describe: (slot) => describe(slot, layout, firmware),
    async fetch(slot, progress) {
      let dive = await transfer(slot, progress);
      // The damage may be the link's, and a dive once delivered without its profile is not asked for again.
      if (!hasWholeProfile(dive, firmware) && !isOverwritten(dive)) dive = await transfer(slot, progress);
      return hasWholeProfile(dive, firmware) ? dive.data : dive.bytes(0, HEADER_SIZE);
    },
  };
}
