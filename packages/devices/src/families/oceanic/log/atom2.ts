import type { DiveMode } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { feetToMeters } from "../../../backend/conversions.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { readField, times, word } from "../bit-field.js";
import { ScubaProfile } from "./atom2-profile.js";
import { readDepths } from "./freedive.js";
import type { Atom2Layout, GasSlots } from "./layouts.js";
import { addMix, findFooter } from "./records.js";

export const MODES: readonly DiveMode[] = ["oc", "gauge", "freedive"];
export const FOOTER_MAX_DEPTH = times(1 / 16, word(4, 12));
/** The samples of a scuba computer in freedive mode. */
export const FREEDIVE_MODE = { size: 4, interval: 1 } as const;

/** The index in the dive's gases of each slot. */
function readGases(data: ByteReader, fields: FieldCache, slots: GasSlots): (number | undefined)[] {
  const { oxygen, heliumDistance, endFlags } = slots;
  const flags = endFlags ? readField(data, endFlags) : 0;
  const last = oxygen.findIndex((_, slot) => (flags >> slot) & 1);
  return oxygen
    .slice(0, last < 0 ? undefined : last + 1)
    .map((offset) => addMix(fields, data.u8(offset), heliumDistance && data.u8(offset + heliumDistance)));
}

export function readAtom2Dive(data: ByteReader, fields: FieldCache, layout: Atom2Layout): void {
  const footer = findFooter(data, layout.headerSize);
  const mode = layout.mode ? MODES[readField(data, layout.mode)] : "oc";
  fields.set({ mode, maxDepth: feetToMeters(readField(data, FOOTER_MAX_DEPTH, footer)) });
  if (layout.freshWater) fields.setText("Water type", readField(data, layout.freshWater) ? "Fresh" : "Salt");
  if (mode === "freedive") {
    readDepths(data, fields, { begin: layout.headerSize, end: footer, ...FREEDIVE_MODE });
  } else {
    new ScubaProfile(data, fields, layout, readGases(data, fields, layout.gases)).readUpTo(footer);
  }
}
