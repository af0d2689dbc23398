import { SEA_LEVEL_PRESSURE, type Tank, Volume } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { psiToBar } from "../../backend/conversions.js";
import type { FieldCache } from "../../backend/field-cache.js";

/** What a tank without a transmitter has as its end pressure, in 0.01 bar. */
export const NO_END_PRESSURE = 36_000;

/** Offsets of a tank's start and end pressure, and of its size and working pressure. */
export type TankPlace = readonly [pressures: number, size: number];

/** An imperial size is the gas that the full tank holds. */
function tankSize(size: number, rating: number, isMetric: boolean): Tank {
  const workPressure = (isMetric ? rating : psiToBar(rating)) || undefined;
  if (isMetric) return { volume: size || undefined, workPressure };
  if (!workPressure) return {};
  return {
    volume: (Volume.fromCubicFeet(size).liters * SEA_LEVEL_PRESSURE) / workPressure || undefined,
    workPressure,
  };
}

/** Adds the tanks before the first unused one and gives their number. Each holds the gas of its own index. */
export function readTanks(
  data: ByteReader,
  places: readonly TankPlace[],
  { isMetric, gasCount }: { readonly isMetric: boolean; readonly gasCount: number },
  fields: FieldCache,
): number {
  for (const [index, [pressures, size]] of places.entries()) {
    const [start, end] = [data.u16le(pressures), data.u16le(pressures + 2)];
    if (start === 0 && (end === 0 || end === NO_END_PRESSURE)) return index;
    fields.addTank({
      ...tankSize(data.u16le(size), data.u16le(size + 2), isMetric),
      startPressure: start / 100 || undefined,
      endPressure: end / 100 || undefined,
      gas: index < gasCount ? index : undefined,
    });
  }
  return places.length;
}
