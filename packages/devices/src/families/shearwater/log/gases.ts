import type { DiveMode, Gas } from "@dive/core";
import type { FieldCache } from "../../../backend/field-cache.js";
import { FIRST_DILUENT_SLOT, GAS_SLOTS, HEADER, heliumPlace, oxygenPlace, SAMPLE, STATUS } from "./format.js";
import type { Log } from "./log.js";

const DILUENT = 1 << 16;

/** A gas as one number, since every sample names one. 0 is no gas. */
function gasKey(o2: number, he: number, isDiluent: boolean): number {
  return o2 === 0 && he === 0 ? 0 : o2 | (he << 8) | (isDiluent ? DILUENT : 0);
}

function gasOf(key: number): Gas {
  return {
    o2: (key & 0xff) / 100,
    he: ((key >> 8) & 0xff) / 100,
    use: key & DILUENT ? "diluent" : undefined,
  };
}

export function breathedGas({ data }: Log, sample: number, status: number): number {
  return gasKey(data.u8(sample + SAMPLE.o2), data.u8(sample + SAMPLE.he), !(status & STATUS.openCircuit));
}

/** Adds the gases that were switched on or breathed, and returns the index for each key of `breathedGas`. */
export function readGases(log: Log, mode: DiveMode | undefined, fields: FieldCache): Map<number, number> {
  const indexes = new Map<number, number>();
  if (mode === "freedive") return indexes;

  const breathed = new Set<number>();
  let previous = 0;
  for (const offset of log.profile) {
    const sample = log.sampleAt(offset);
    const key = sample === undefined ? previous : breathedGas(log, sample, log.statusAt(offset, sample));
    if (key !== previous) breathed.add(key);
    previous = key;
  }
  breathed.delete(0);

  const slotsOn = log.field(HEADER.gasesOn)?.u16be(0) ?? 0xffff;
  const hasLoop = mode === "ccr" || mode === "scr";
  for (let slot = 0; slot < GAS_SLOTS; slot++) {
    const isDiluent = slot >= FIRST_DILUENT_SLOT;
    const key = gasKey(log.byte(oxygenPlace(slot)) ?? 0, log.byte(heliumPlace(slot)) ?? 0, isDiluent);
    if (breathed.delete(key)) indexes.set(key, fields.addGas(gasOf(key)));
    else if (key !== 0 && slotsOn & (1 << slot) && (hasLoop || !isDiluent)) fields.addGas(gasOf(key));
  }
  // A gas that the diver defined under water is in no slot.
  for (const key of breathed) indexes.set(key, fields.addGas(gasOf(key)));
  return indexes;
}
