import { depthToPressure, wallClockToSeconds } from "@dive/core";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import { DENSITIES, EPOCH, HEADER, MODES, SAMPLE, STATE } from "../format.js";

const GAS_SLOTS = 8;
/** Bar in each slot. */
const SETPOINTS = [0.7, 1, 1.2, 1.3];

/** Slots run against the order of use, and differ from dive to dive. */
const slotOf = (dive: SimulatedDive, gas: number) => (dive.number + 5 * gas) % GAS_SLOTS;

function nearest(values: readonly number[], wanted: number): number {
  const distances = values.map((value) => Math.abs(value - wanted));
  return distances.indexOf(Math.min(...distances));
}

export function encodeDive(dive: SimulatedDive): Uint8Array {
  // Sea water lies between the two salt settings, which take turns.
  const water = nearest(DENSITIES, dive.waterDensity + (dive.number % 2));
  const millibar = (depth: number) =>
    1000 * depthToPressure(depth, { surfacePressure: dive.surfacePressure, waterDensity: DENSITIES[water] });
  const start = wallClockToSeconds(dive.start) - EPOCH;
  const writer = new ByteWriter(HEADER.size + SAMPLE.size * dive.samples.length)
    .u16le(HEADER.surfacePressure, dive.surfacePressure * 1000)
    .u8(HEADER.water, water)
    .u8(HEADER.mode, dive.gases.length > 1 ? MODES.lastIndexOf(dive.mode) : MODES.indexOf(dive.mode))
    .u32le(HEADER.start, start)
    .u32le(HEADER.end, start + dive.duration)
    .u8(HEADER.minTemperature, dive.minTemperature)
    .u8(HEADER.maxTemperature, dive.maxTemperature)
    .u16le(HEADER.maxPressure, millibar(dive.maxDepth))
    .u16le(HEADER.avgPressure, millibar(dive.avgDepth))
    .u16le(HEADER.sampleCount, dive.samples.length);
  for (let slot = 0; slot < GAS_SLOTS; slot++) writer.u8(HEADER.gases + 2 * slot, 21);
  for (const [gas, { o2, he }] of dive.gases.entries()) {
    const mix = HEADER.gases + 2 * slotOf(dive, gas);
    writer.u8(mix, o2 * 100).u8(mix + 1, he * 100);
  }
  for (const [slot, setpoint] of SETPOINTS.entries()) writer.u8(HEADER.setpoints + slot, setpoint * 100);

  for (const [index, { depth, temperature, gas, isOnLoop, setpoint }] of dive.samples.entries()) {
    const offset = HEADER.size + SAMPLE.size * index;
    const loop = isOnLoop ? STATE.onLoop | (nearest(SETPOINTS, setpoint) << STATE.setpointShift) : 0;
    writer
      .u16le(offset + SAMPLE.depth, depth * 10)
      .u8(offset + SAMPLE.temperature, temperature)
      .u8(offset + SAMPLE.state, loop | (slotOf(dive, gas) << STATE.gasShift));
  }
  return writer.data;
}
