import { AIR } from "../gas.js";
import type { Dive, Gas, Tank } from "../model/dive.js";
import { omitAbsent } from "../model/omit-absent.js";
import type { Bar, Liters } from "../model/quantities.js";
import { BAR_PER_ATMOSPHERE } from "../units/factors.js";

/** What was taken from one tank. */
export interface TankUse {
  /** In bar: as the tank states it, else its transmitter's first reading. */
  readonly startPressure?: Bar;
  /** In bar: as the tank states it, else its transmitter's last reading. */
  readonly endPressure?: Bar;
  /** Litres at one atmosphere, as a real gas. It needs the tank's volume and both pressures. */
  readonly gasUsed?: Liters;
}

type Cubic = readonly [number, number, number];

/** Z − 1 at room temperature as a cubic in bar, from 0 to 500 bar. These are Subsurface's figures. */
const COMPRESSIBILITY = {
  o2: [-7.18092e-4, 2.818526e-6, -1.502906e-9],
  n2: [-2.192604e-4, 2.928448e-6, -2.076135e-9],
  he: [4.8732e-4, -8.836329e-8, 5.333045e-11],
} satisfies Record<string, Cubic>;
const HIGHEST_FITTED_PRESSURE: Bar = 500;

/**
 * The litres at one atmosphere that a tank of `volume` litres gives from a gauge pressure in bar. It allows
 * for compressibility, which at 300 bar leaves a tenth less air than an ideal gas would.
 *
 * @example
 * tankContent(11.1, 207); // 2180.…, the 77 cubic feet of an AL80
 */
export function tankContent(volume: Liters, pressure: Bar, gas: Gas = AIR): Liters {
  const bar = Math.min(pressure, HIGHEST_FITTED_PRESSURE);
  const excess = ([first, second, third]: Cubic) => bar * (first + bar * (second + bar * third));
  const { o2, n2, he } = COMPRESSIBILITY;
  const z = 1 + gas.o2 * excess(o2) + gas.he * excess(he) + (1 - gas.o2 - gas.he) * excess(n2);
  return (volume * pressure) / BAR_PER_ATMOSPHERE / z;
}

interface Readings {
  readonly first: Bar;
  last: Bar;
}

/** Each tank's first and last reading, from the first computer that heard its transmitter. */
function transmitterReadings(dive: Dive): Map<number, Readings> {
  let heard = new Map<number, Readings>();
  for (const { samples } of [dive, ...(dive.otherRecordings ?? [])]) {
    const readings = new Map<number, Readings>();
    for (const { pressures } of samples) {
      for (const { tank, pressure } of pressures ?? []) {
        // A transmitter that is asleep or out of range reads 0.
        if (pressure <= 0) continue;
        const known = readings.get(tank);
        if (known) known.last = pressure;
        else readings.set(tank, { first: pressure, last: pressure });
      }
    }
    heard = new Map([...readings, ...heard]);
  }
  return heard;
}

function useOf(tank: Tank, gas: Gas | undefined, readings: Readings | undefined): TankUse {
  const start = tank.startPressure ?? readings?.first;
  const end = tank.endPressure ?? readings?.last;
  const gasUsed =
    tank.volume && start !== undefined && end !== undefined && start >= end
      ? tankContent(tank.volume, start, gas) - tankContent(tank.volume, end, gas)
      : undefined;
  return omitAbsent({ startPressure: start, endPressure: end, gasUsed });
}

export function tankUses(dive: Dive): TankUse[] {
  const readings = transmitterReadings(dive);
  const onlyGas = dive.gases.length === 1 ? dive.gases[0] : undefined;
  return dive.tanks.map((tank, index) =>
    useOf(tank, tank.gas === undefined ? onlyGas : dive.gases[tank.gas], readings.get(index)),
  );
}
