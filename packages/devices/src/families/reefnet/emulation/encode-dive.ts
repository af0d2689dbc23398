import {
  depthToPressure,
  type Meters,
  SEA_LEVEL_PRESSURE,
  Temperature,
  wallClockToSeconds,
} from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { celsiusToFahrenheit } from "../../../backend/conversions.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import {
  FEET_PER_ATMOSPHERE,
  type Layout,
  PRO_PRESSURE_BITS,
  SENSUS_MARKERS,
  SENSUS_SAMPLE,
} from "../layouts.js";
import type { ReefnetSpec } from "../models.js";

/** When the emulated logger's counter was 0. */
const FIRST_TICK = "2024-01-01T00:00:00";
/** The threshold in millibar, the end count and the averaging. */
const ULTRA_SETTINGS = [1111, 15, 1];

const absoluteFeet = (depth: Meters) =>
  Math.round((depthToPressure(depth) * FEET_PER_ATMOSPHERE) / SEA_LEVEL_PRESSURE);

function encodeHeader(dive: SimulatedDive, layout: Layout): ByteWriter {
  return new ByteWriter(layout.headerSize)
    .u8(layout.interval.offset, dive.interval)
    .u32le(layout.timestamp, wallClockToSeconds(dive.start) - wallClockToSeconds(FIRST_TICK));
}

export function generateSensusDive({ layout }: ReefnetSpec, index: number): Uint8Array {
  const dive = simulateDive(index);
  const header = encodeHeader(dive, layout)
    .u8(0, SENSUS_MARKERS.first)
    .u8(layout.headerSize - 1, SENSUS_MARKERS.last);
  const bytes = [...header.data];
  for (let count = 0, shallow = 0; shallow < SENSUS_SAMPLE.shallowRun; count++) {
    const { depth, temperature } = dive.samples[count] ?? { depth: 0, temperature: dive.airTemperature };
    const stored = absoluteFeet(depth) - SENSUS_SAMPLE.offset;
    shallow = stored < SENSUS_SAMPLE.shallowBelow ? shallow + 1 : 0;
    bytes.push(stored);
    if (count % SENSUS_SAMPLE.temperatureEvery === 0)
      bytes.push(Math.round(celsiusToFahrenheit(temperature)));
  }
  return Uint8Array.from(bytes);
}

export function generateProDive({ layout }: ReefnetSpec, index: number): Uint8Array {
  const dive = simulateDive(index);
  const samples = dive.samples.map(({ depth, temperature }) => {
    const fahrenheit = Math.round(celsiusToFahrenheit(temperature));
    return new ByteWriter(2).u16le(0, (fahrenheit << PRO_PRESSURE_BITS) | absoluteFeet(depth)).data;
  });
  return concatBytes([encodeHeader(dive, layout).data, ...samples, layout.footer]);
}

export function generateUltraDive({ layout }: ReefnetSpec, index: number): Uint8Array {
  const dive = simulateDive(index);
  const header = encodeHeader(dive, layout);
  for (const [place, value] of ULTRA_SETTINGS.entries())
    header.u16le(layout.interval.offset + 2 + 2 * place, value);
  const samples = dive.samples.map(({ depth, temperature }) => {
    const { kelvin } = Temperature.fromCelsius(temperature);
    return new ByteWriter(4).u16le(0, 100 * kelvin).u16le(2, 1000 * depthToPressure(depth)).data;
  });
  return concatBytes([header.data, ...samples, layout.footer]);
}
