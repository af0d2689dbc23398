import type { ByteReader } from "../../backend/bytes/byte-reader.js";

/** The first and last firmware numbers that have some quirk. */
type Versions = readonly (readonly [first: number, last: number])[];

/** What differs between the two lines of firmware. The classic OSTC and the Frog count as the older one. */
export interface FirmwareLine {
  /** The firmware number at an offset. A later version has a higher one. */
  read(data: ByteReader, offset: number): number;
  spell(version: number): string;
  /** How the newest logbook slot is told. */
  readonly newestSlot: "highest-counter" | "last-used";
  /** By how much the length at the start of a profile falls short of the header's. */
  readonly lengthShortfall: number;
  readonly hasDump: boolean;
  /** Whether gas changes on a loop dive may call the slots 6 to 10. */
  readonly numbersDiluentsApart: boolean;
  /** Firmware that sends three bytes fewer than the header's length implies. */
  readonly shortProfiles: Versions;
  /** Firmware that may declare the cell channel and not write it. */
  readonly missingCells: Versions;
  /** Firmware that logs tank pressure in tenths of a bar. */
  readonly finePressure: Versions;
  /** Firmware whose stop channel is wrong. */
  readonly wrongStops: Versions;
}

export const hwos3Version = (major: number, minor: number): number => (major << 8) | minor;

export const hwos4Version = (major: number, minor: number, patch: number): number =>
  (major << 11) | (minor << 6) | (patch << 1);

export const isAmong = (version: number, versions: Versions): boolean =>
  versions.some(([first, last]) => version >= first && version <= last);

export const HWOS_3: FirmwareLine = {
  read: (data, offset) => data.u16be(offset),
  spell: (version) => `${version >> 8}.${String(version & 0xff).padStart(2, "0")}`,
  newestSlot: "highest-counter",
  lengthShortfall: 0,
  hasDump: true,
  numbersDiluentsApart: false,
  shortProfiles: [[0, hwos3Version(0, 92)]],
  missingCells: [
    [hwos3Version(3, 3), hwos3Version(3, 8)],
    [hwos3Version(10, 57), hwos3Version(10, 63)],
  ],
  finePressure: [[hwos3Version(10, 40), hwos3Version(10, 50)]],
  wrongStops: [],
};

export const HWOS_4: FirmwareLine = {
  read: (data, offset) => data.u16le(offset),
  spell: (version) =>
    `${version >> 11}.${(version >> 6) & 0x1f}.${(version >> 1) & 0x1f}${version & 1 ? "beta" : ""}`,
  newestSlot: "last-used",
  lengthShortfall: 3,
  hasDump: false,
  numbersDiluentsApart: true,
  shortProfiles: [],
  missingCells: [],
  finePressure: [],
  wrongStops: [[0, hwos4Version(1, 0, 8) - 1]],
};
