import { AIR, type DiveEvent, type Gas, type Sample, type Seconds, type Tank } from "@dive/core";
import {
  byTime,
  type Draft,
  ifFilled,
  ifKnown,
  ifPositive,
  indexOfMix,
  rounded,
  setKnown,
} from "../format/values.js";
import type { DiveSegments, Fields, Segment } from "./segments.js";

const FIELD = { time: 1, depth: 2, gas: 3, ppO2: 4, ceiling: 7, temperature: 8, cns: 13 };
/** The main cylinder, and a rebreather's diluent. */
const PRESSURE_FIELDS = [10, 11];
const ALARMS = [
  { field: 5, name: "Ascent too fast", type: "ascent" },
  { field: 6, name: "Decompression violated", type: "violation" },
] as const;
/** Shearwater's export writes 0 °F on the first row when it has no reading. No water is that cold. */
export const COLDEST_WATER = -10;

/** The field of `ZDH` with the recording interval, such as `Q5S` or `Q1M`. */
const INTERVAL_FIELD = 4;

/** The standard has decimal minutes, but some programs write seconds. */
function secondsPerTimeUnit(fields: Fields, { header, rows }: DiveSegments, stated?: Seconds): number {
  const last = ifKnown(rows.at(-1), (row) => fields.number(row, FIELD.time)) ?? 0;
  if (stated !== undefined && Math.abs(last - stated) < stated / 10) return 1;
  if (rows.some((row) => /[.,]/.test(row.fields[FIELD.time] ?? ""))) return 60;
  if (stated !== undefined) return Math.abs(last * 60 - stated) < Math.abs(last - stated) ? 60 : 1;
  // Rows that are minutes apart cannot count a few seconds each.
  return /^Q\d+M$/i.test(header.fields[INTERVAL_FIELD] ?? "") && last < 30 * (rows.length - 1) ? 60 : 1;
}

/** 1 is air, and 2.32 is nitrox 32. */
function readMix(fields: Fields, row: Segment): Gas | undefined {
  const code = ifPositive(fields.number(row, FIELD.gas));
  if (code === undefined) return undefined;
  if (code === 1) return AIR;
  if (code > 2 && code < 3) return { o2: rounded(code - 2, 3), he: 0 };
  return fields.source.unreadable("The gas", String(code), "1 for air or 2.32 for nitrox 32", row.line);
}

function readEvents(row: Segment, previous: Segment | undefined, time: Seconds): DiveEvent[] {
  const isSet = (segment: Segment | undefined, field: number) =>
    segment?.fields[field]?.toUpperCase() === "T";
  return ALARMS.filter(({ field }) => isSet(row, field) && !isSet(previous, field)).map(({ name, type }) => ({
    time,
    name,
    type,
    severity: "alarm",
  }));
}

/** `stated` is the time from the dive's start to its end. */
export function readProfile(fields: Fields, dive: DiveSegments, stated?: Seconds) {
  const { rows } = dive;
  const samples: Sample[] = [];
  const events: DiveEvent[] = [];
  const gases: Gas[] = [];
  const tanks: Tank[] = [];
  const scale = secondsPerTimeUnit(fields, dive, stated);
  let breathed: number | undefined;
  let hasCeiling = false;

  for (const [index, row] of rows.entries()) {
    const time = fields.number(row, FIELD.time);
    if (time === undefined || time < 0) {
      fields.source.warn("skipped-row", "The row has no time. It is left out", row.line);
      continue;
    }
    const sample: Draft<Sample> = { time: Math.round(time * scale) };
    setKnown(sample, "depth", fields.measure("depth", row, FIELD.depth));
    setKnown(sample, "ppO2", ifPositive(fields.number(row, FIELD.ppO2)));
    setKnown(
      sample,
      "cns",
      ifKnown(fields.number(row, FIELD.cns), (percent) => percent / 100),
    );

    const temperature = fields.measure("temperature", row, FIELD.temperature);
    if (temperature !== undefined && temperature > COLDEST_WATER) sample.temperature = temperature;

    const ceiling = fields.measure("depth", row, FIELD.ceiling);
    if (ceiling !== undefined && (ceiling > 0 || hasCeiling)) {
      sample.stopDepth = ceiling;
      hasCeiling = ceiling > 0;
    }

    const gas = ifKnown(readMix(fields, row), (mix) => indexOfMix(gases, mix)) ?? breathed;
    if (gas !== breathed) setKnown(sample, "gas", gas);
    breathed = gas;

    const pressures = PRESSURE_FIELDS.flatMap((field, tank) => {
      const pressure = ifPositive(fields.measure("pressure", row, field));
      if (pressure === undefined) return [];
      while (tanks.length < tank) tanks.push({});
      const startPressure = tanks[tank]?.startPressure;
      tanks[tank] =
        startPressure === undefined ? { startPressure: pressure } : { startPressure, endPressure: pressure };
      return [{ tank, pressure }];
    });
    setKnown(sample, "pressures", ifFilled(pressures));

    samples.push(sample);
    events.push(...readEvents(row, rows[index - 1], sample.time));
  }
  return { samples: samples.sort(byTime), events: events.sort(byTime), gases, tanks };
}
