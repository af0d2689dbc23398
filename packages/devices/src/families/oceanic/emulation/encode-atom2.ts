import type { DiveMode } from "@dive/core";
import { barToPsi, celsiusToFahrenheit, metersToFeet } from "../../../backend/conversions.js";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import { FOOTER_MAX_DEPTH, FREEDIVE_MODE, MODES } from "../log/atom2.js";
import { NO_TRANSMITTER, SURFACE_RECORD, TANK_SWITCH_MARKER } from "../log/atom2-profile.js";
import { FREEDIVE_HEADER, FREEDIVE_SAMPLE } from "../log/freedive.js";
import { type Atom2Layout, FOOTER_SIZE, type FreediveLayout, type GasSlots } from "../log/layouts.js";
import type { DiveParts } from "./dive-parts.js";
import { oxygenByte, pickInterval, writeDeco, writeField, writeStart } from "./encode-fields.js";

const SURFACE_PAUSE = 125;

/** The simulation has whole seconds, so depths in between are interpolated. */
function encodeDepths({ samples }: SimulatedDive, size: number, perSample = 1): Uint8Array[] {
  return samples.flatMap(({ depth }, at) => {
    const before = samples[at - 1]?.depth ?? 0;
    return Array.from({ length: perSample }, (_, step) => {
      const record = new Uint8Array(size);
      const meters = before + ((depth - before) * (step + 1)) / perSample;
      writeField(record, FREEDIVE_SAMPLE.depth, metersToFeet(meters));
      return record;
    });
  });
}

export function encodeFreedive(layout: FreediveLayout, index: number): DiveParts {
  const { code, interval } = pickInterval(layout.intervals, index);
  const dive = simulateDive(index, { interval: Math.ceil(interval), modes: ["freedive"] });
  const header = new Uint8Array(layout.headerSize);
  writeStart(header, layout.date, dive.start);
  writeField(header, layout.intervalCode, code);
  writeField(header, FREEDIVE_HEADER.duration, dive.duration);
  writeField(header, FREEDIVE_HEADER.maxDepth, metersToFeet(dive.maxDepth));
  const records = encodeDepths(dive, FREEDIVE_SAMPLE.size, dive.interval / interval);
  return { header, records, footer: new Uint8Array() };
}

function writeGases(header: Uint8Array, slots: GasSlots, { gases }: SimulatedDive): void {
  for (const [slot, offset] of slots.oxygen.entries()) {
    header[offset] = oxygenByte(gases[slot]?.o2);
    if (slots.heliumDistance)
      header[offset + slots.heliumDistance] = Math.round(100 * (gases[slot]?.he ?? 0));
  }
  writeField(header, slots.endFlags, 1 << (gases.length - 1));
}

/** The records of a scuba dive. `psi` and `fahrenheit` start as the header has them. */
function encodeRecords(layout: Atom2Layout, dive: SimulatedDive, start: { psi: number; fahrenheit: number }) {
  const { pressure, temperature, sampleSize } = layout;
  let { psi, fahrenheit } = start;
  let tank = 0;
  const records: Uint8Array[] = [];
  const addRecord = (marker = 0, size = sampleSize) => {
    const record = new Uint8Array(size);
    record[0] = marker;
    records.push(record);
    return record;
  };

  function addSample(sample: SimulatedSample): void {
    const tankPsi = barToPsi(sample.pressures[sample.gas] ?? 0);
    if (pressure && sample.gas !== tank) {
      tank = sample.gas;
      const record = addRecord(TANK_SWITCH_MARKER);
      writeField(record, pressure.tank, tank + 1);
      psi = writeField(record, pressure.afterSwitch, tankPsi);
    }
    const record = addRecord();
    writeField(record, layout.clock, sample.time);
    writeField(record, layout.depth, metersToFeet(sample.depth));
    writeDeco(record, layout.deco, sample);
    writeField(record, layout.rbt, sample.rbt / 60);
    writeField(record, layout.gas, sample.gas + 1);
    writeField(record, layout.bookmark, Number(sample.event === "bookmark"));
    if (pressure?.afterSwitch) psi -= writeField(record, pressure.value, psi - tankPsi);
    else writeField(record, pressure?.value, tankPsi);

    const degrees = Math.round(celsiusToFahrenheit(sample.temperature));
    const { value, sign } = temperature;
    if (sign) {
      const change = degrees - fahrenheit;
      fahrenheit += Math.sign(change) * writeField(record, value, Math.abs(change));
      writeField(record, sign.field, change < 0 ? sign.whenFalling : 1 - sign.whenFalling);
    } else {
      writeField(record, value, degrees);
    }
    if (layout.clock && sample.event === "fast-ascent") records.push(record);
  }

  for (const sample of dive.samples) addSample(sample);
  const last = dive.samples.at(-1);
  // Every other dive goes under once more after a short time at the surface.
  if (last && dive.number % 2 === 0) {
    writeField(addRecord(SURFACE_RECORD.marker, SURFACE_RECORD.size), SURFACE_RECORD.seconds, SURFACE_PAUSE);
    addSample({ ...last, time: last.time + dive.interval, depth: 2 });
    addSample({ ...last, time: last.time + 2 * dive.interval });
    addRecord();
  }
  return records;
}

function simulate(layout: Atom2Layout, index: number, interval: number): SimulatedDive {
  const modes: readonly DiveMode[] = layout.mode ? MODES : ["oc"];
  const maxGases = Math.min(3, layout.gases.oxygen.length);
  const dive = simulateDive(index, { interval, modes, maxGases, helium: "heliumDistance" in layout.gases });
  return dive.mode === "freedive" ? simulateDive(index, { interval: FREEDIVE_MODE.interval }) : dive;
}

export function encodeAtom2Dive(layout: Atom2Layout, index: number): DiveParts {
  const { code, interval } = pickInterval(layout.intervals, index);
  const dive = simulate(layout, index, interval);
  const isLake = dive.waterDensity === 1000;
  const header = new Uint8Array(layout.headerSize);
  const footer = new Uint8Array(FOOTER_SIZE);
  writeStart(header, layout.date, dive.start);
  writeField(header, layout.mode, MODES.indexOf(dive.mode));
  writeField(header, layout.intervalCode, code);
  writeField(header, layout.freshWater, Number(isLake));
  writeField(footer, FOOTER_MAX_DEPTH, metersToFeet(dive.maxDepth));
  if (dive.mode === "freedive") return { header, records: encodeDepths(dive, FREEDIVE_MODE.size), footer };

  writeGases(header, layout.gases, dive);
  const fahrenheit = Math.round(celsiusToFahrenheit(dive.maxTemperature));
  if (layout.temperature.sign) header[layout.headerSize - 1] = fahrenheit;
  const psi = Math.round(barToPsi(dive.tanks[0]?.startPressure ?? 0));
  return {
    header,
    records: encodeRecords(layout, dive, { psi, fahrenheit }),
    footer,
    // Some models keep the start pressure in their first record. Lake dives are made without a transmitter.
    finish: (data) => writeField(data, layout.pressure?.start, isLake ? NO_TRANSMITTER : psi),
  };
}
