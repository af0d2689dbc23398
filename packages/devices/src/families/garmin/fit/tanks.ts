import { DiveError, SEA_LEVEL_PRESSURE, type Tank, Volume } from "@dive/core";
import { psiToBar } from "../../../backend/conversions.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import type { FitFile, FitMessage } from "./fit-file.js";
import { MESSAGE, PRESSURE_UNITS, SENSOR, TANK_READING, TANK_SUMMARY, TANK_TRANSMITTER } from "./profile.js";

/** A Descent pairs with eight transmitters at most. */
const MOST_TANKS = 64;

function cylinder(sensor: FitMessage): Tank {
  const rating = sensor.number(SENSOR.workPressure) || undefined;
  const size = sensor.number(SENSOR.size, 10) || undefined;
  const units = sensor.number(SENSOR.units);
  if (units === PRESSURE_UNITS.bar) return { workPressure: rating, volume: size };
  if (units !== PRESSURE_UNITS.psi || !rating) return {};
  // With psi the size is the gas capacity in cubic feet.
  const workPressure = psiToBar(rating);
  const volume = size && (Volume.fromCubicFeet(size).liters * SEA_LEVEL_PRESSURE) / workPressure;
  return { workPressure, volume };
}

/** Adds a tank for each transmitter, and returns the tanks' indexes by sensor id. */
export function readTanks(file: FitFile, fields: FieldCache): ReadonlyMap<number | undefined, number> {
  const indexes = new Map<number | undefined, number>();
  const tankOf = (id: number | undefined) => {
    const index = indexes.get(id) ?? fields.addTank({ transmitter: id?.toString() });
    if (index >= MOST_TANKS)
      throw new DiveError("format", `The FIT file has over ${MOST_TANKS} transmitters`);
    indexes.set(id, index);
    return index;
  };

  const readings = file.all(MESSAGE.tankReading);
  const heard = new Set(readings.map((reading) => reading.number(TANK_READING.sensor)));
  for (const sensor of file.all(MESSAGE.sensor)) {
    const id = sensor.number(SENSOR.id);
    const isInUse = sensor.number(SENSOR.enabled) !== 0 || heard.has(id);
    if (sensor.number(SENSOR.kind) !== TANK_TRANSMITTER || !isInUse) continue;
    fields.updateTank(tankOf(id), { name: sensor.text(SENSOR.name), ...cylinder(sensor) });
  }
  for (const id of heard) tankOf(id);
  for (const summary of file.all(MESSAGE.tankSummary)) {
    const tank = tankOf(summary.number(TANK_SUMMARY.sensor));
    fields.updateTank(tank, {
      startPressure: summary.number(TANK_SUMMARY.startPressure, 100) || undefined,
      endPressure: summary.number(TANK_SUMMARY.endPressure, 100) || undefined,
    });
    const used = summary.number(TANK_SUMMARY.gasUsed, 100);
    if (used) fields.setText(`Tank ${tank + 1} gas used`, `${used.toFixed(0)} L`);
  }
  return indexes;
}
