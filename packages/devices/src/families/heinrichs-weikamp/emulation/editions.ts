import { DiveError } from "@dive/core";
import { HWOS_4, hwos3Version, hwos4Version } from "../firmware.js";
import type { OstcSpec } from "../models.js";

/** The one computer of a product that the emulator plays. */
export interface Edition {
  readonly serial: number;
  readonly version: number;
  /** The format byte of its dives. */
  readonly format: number;
}

/** Spread over the products so that every format and every quirk of a firmware is generated. */
const EDITIONS: Readonly<Record<string, Edition>> = {
  OSTC: { serial: 155, version: hwos3Version(1, 80), format: 0x20 },
  "OSTC Mk2": { serial: 1203, version: hwos3Version(2, 7), format: 0x21 },
  "OSTC 2N": { serial: 3417, version: hwos3Version(2, 50), format: 0x21 },
  "OSTC 2C": { serial: 7215, version: hwos3Version(2, 80), format: 0x21 },
  Frog: { serial: 412, version: hwos3Version(1, 24), format: 0x22 },
  "OSTC 2": { serial: 11840, version: hwos3Version(3, 10), format: 0x24 },
  "OSTC 2 TR": { serial: 18022, version: hwos3Version(3, 31), format: 0x24 },
  "OSTC 3": { serial: 4106, version: hwos3Version(1, 80), format: 0x23 },
  "OSTC cR": { serial: 6630, version: hwos3Version(2, 97), format: 0x24 },
  "OSTC Plus": { serial: 15277, version: hwos3Version(3, 5), format: 0x24 },
  "OSTC Sport": { serial: 10593, version: hwos3Version(10, 45), format: 0x24 },
  "OSTC Nano": { serial: 24051, version: hwos3Version(3, 36), format: 0x24 },
  "OSTC 4": { serial: 731, version: hwos4Version(1, 6, 8), format: 0x24 },
  "OSTC 5": { serial: 2064, version: hwos4Version(1, 7, 2), format: 0x24 },
};

export function editionOf({ product }: OstcSpec): Edition {
  const edition = EDITIONS[product];
  if (!edition) throw new DiveError("unsupported", `There is no emulator for the ${product}`);
  return edition;
}

export function versionBytes(spec: OstcSpec): number[] {
  const { version } = editionOf(spec);
  const bytes = [version >> 8, version & 0xff];
  return spec.firmware === HWOS_4 ? bytes.reverse() : bytes;
}
