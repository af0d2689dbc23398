import { type Bar, type Celsius, SEA_LEVEL_PRESSURE, Temperature } from "@dive/core";
import { hasBytesAt } from "../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { fahrenheitToCelsius } from "../../backend/conversions.js";

/** Takes a sample's absolute pressure, and its temperature if it has one. */
export type TakeSample = (pressure: Bar, temperature?: Celsius) => void;

/** How one logger stores its dives. Numbers are offsets in a raw dive unless they are sizes. */
export interface Layout {
  readonly memorySize: number;
  readonly headerSize: number;
  readonly footer: readonly number[];
  readonly timestamp: number;
  readonly interval: { readonly offset: number; readonly size: 1 | 2 };
  /** The pressure in millibar from which a sample counts as part of the dive. */
  readonly threshold?: number;
  isStart(memory: Uint8Array, offset: number): boolean;
  /** The size of the dive that `stretch` begins with, or `undefined` if it has no end there. */
  measure(stretch: Uint8Array): number | undefined;
  readSamples(data: ByteReader, take: TakeSample): void;
}

export const TIMESTAMP_SIZE = 4;
export const FEET_PER_ATMOSPHERE = 33;
export const ZEROS = [0, 0, 0, 0];
/** Its depth byte is the absolute pressure in feet of sea water, less `offset`. */
export const SENSUS_SAMPLE = { offset: 20, shallowBelow: 16, shallowRun: 17, temperatureEvery: 6 } as const;
export const SENSUS_MARKERS = { first: 0xff, last: 0xfe } as const;
export const PRO_PRESSURE_BITS = 9;

const feetToBar = (feet: number): Bar => (feet * SEA_LEVEL_PRESSURE) / FEET_PER_ATMOSPHERE;

/** Visits the samples of a Sensus dive. Returns the offset after the shallow run that ends it, if there is one. */
function walkSensus(bytes: Uint8Array, visit?: (offset: number, size: number) => void): number | undefined {
  let shallow = 0;
  for (let offset = SENSUS_LAYOUT.headerSize, count = 0; offset < bytes.length; count++) {
    const size = count % SENSUS_SAMPLE.temperatureEvery === 0 ? 2 : 1;
    visit?.(offset, size);
    shallow = (bytes[offset] ?? 0) < SENSUS_SAMPLE.shallowBelow ? shallow + 1 : 0;
    offset += size;
    if (shallow === SENSUS_SAMPLE.shallowRun) return offset <= bytes.length ? offset : undefined;
  }
  return undefined;
}

function measureToFooter(stretch: Uint8Array, { headerSize, footer }: Layout): number | undefined {
  for (let offset = headerSize; offset < stretch.length; offset++) {
    if (hasBytesAt(stretch, footer, offset)) return offset + footer.length;
  }
  return undefined;
}

/** A sample is as long as the footer. */
function walkToFooter(
  data: ByteReader,
  { headerSize, footer }: Layout,
  visit: (offset: number) => void,
): void {
  for (let offset = headerSize; offset + footer.length <= data.length; offset += footer.length) {
    if (hasBytesAt(data.data, footer, offset)) return;
    visit(offset);
  }
}

export const SENSUS_LAYOUT: Layout = {
  memorySize: 32_768,
  headerSize: 7,
  footer: [],
  timestamp: 2,
  interval: { offset: 1, size: 1 },
  isStart: (memory, offset) =>
    memory[offset] === SENSUS_MARKERS.first && memory[offset + 6] === SENSUS_MARKERS.last,
  measure: (stretch) => walkSensus(stretch),
  readSamples(data, take) {
    walkSensus(data.data, (offset, size) => {
      const temperature = size === 2 ? fahrenheitToCelsius(data.u8(offset + 1)) : undefined;
      take(feetToBar(data.u8(offset) + SENSUS_SAMPLE.offset), temperature);
    });
  },
};

export const PRO_LAYOUT: Layout = {
  memorySize: 56_320,
  headerSize: 10,
  footer: [0xff, 0xff],
  timestamp: 6,
  interval: { offset: 4, size: 2 },
  isStart: (memory, offset) => hasBytesAt(memory, ZEROS, offset),
  measure: (stretch) => measureToFooter(stretch, PRO_LAYOUT),
  readSamples(data, take) {
    walkToFooter(data, PRO_LAYOUT, (offset) => {
      const word = data.u16le(offset);
      take(feetToBar(word % 2 ** PRO_PRESSURE_BITS), fahrenheitToCelsius(word >> PRO_PRESSURE_BITS));
    });
  },
};

export const ULTRA_LAYOUT: Layout = {
  memorySize: 2_080_768,
  headerSize: 16,
  footer: [0xff, 0xff, 0xff, 0xff],
  timestamp: 4,
  interval: { offset: 8, size: 2 },
  threshold: 10,
  // The timestamp comes next and may begin with zeros of its own.
  isStart: (memory, offset) => hasBytesAt(memory, ZEROS, offset) && memory[offset - 1] !== 0,
  measure: (stretch) => measureToFooter(stretch, ULTRA_LAYOUT),
  readSamples(data, take) {
    walkToFooter(data, ULTRA_LAYOUT, (offset) => {
      take(data.u16le(offset + 2) / 1000, Temperature.fromKelvin(data.u16le(offset) / 100).celsius);
    });
  },
};
