import type { Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { fahrenheitToCelsius, feetToMeters, psiToBar } from "../../../backend/conversions.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { bcd, bits, readField, sum, times, word } from "../bit-field.js";
import { readDeco } from "./deco.js";
import { EARLY_SIZES, type VtProLayout } from "./layouts.js";
import { addMix, findEarlySamples, findFooter } from "./records.js";

/** What all models store alike: in the header, in the footer and in a sample. */
export const VTPRO = {
  startPressure: times(2, word(38, 12)),
  endPressure: times(2, word(5, 12)),
  minute: sum(times(60, bits(1, 0, 4)), bcd(0)),
};

/** The samples that state the same minute of the dive. */
interface Run {
  readonly minute: number;
  readonly offsets: number[];
}

function findRuns(data: ByteReader, footer: number, interval: Seconds | undefined): Run[] {
  let run: Run = { minute: 0, offsets: [] };
  const runs = [run];
  for (const offset of findEarlySamples(data, footer)) {
    const minute = readField(data, VTPRO.minute, offset);
    if (minute < run.minute || (interval !== undefined && minute > run.minute + 1)) {
      throw data.error(`has a sample of minute ${minute} after minute ${run.minute}`);
    }
    if (minute !== run.minute) {
      run = { minute, offsets: [] };
      runs.push(run);
    }
    run.offsets.push(offset);
  }
  return runs;
}

export function readVtProDive(data: ByteReader, fields: FieldCache, layout: VtProLayout): void {
  const footer = findFooter(data, EARLY_SIZES.header);
  fields.set({ maxDepth: feetToMeters(readField(data, layout.maxDepth, footer)) });
  const gas = addMix(fields, readField(data, layout.oxygen, footer));
  const startPressure = psiToBar(readField(data, VTPRO.startPressure)) || undefined;
  const endPressure = psiToBar(readField(data, VTPRO.endPressure, footer)) || undefined;
  if (startPressure || endPressure) fields.addTank({ startPressure, endPressure, gas });

  const interval = layout.intervals[readField(data, layout.intervalCode)];
  for (const { minute, offsets } of findRuns(data, footer, interval)) {
    let count = 0;
    for (const offset of offsets) {
      count++;
      const second = interval ? count * interval : Math.round((60 * count) / offsets.length);
      if (second > 60) break;
      const sample = fields.addSample(60 * minute + second);
      sample.depth = feetToMeters(readField(data, layout.depth, offset));
      sample.temperature = fahrenheitToCelsius(readField(data, layout.temperature, offset));
      if (layout.deco) readDeco(data, offset, layout.deco, sample);
    }
  }
}
