import { wallClockToCalendar } from "@dive/core";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import { FIRST_YEAR, HEADER, SAMPLE } from "../format.js";

export function encodeDive(dive: SimulatedDive): Uint8Array {
  const { year, month, day, hour, minute, second } = wallClockToCalendar(dive.start);
  const writer = new ByteWriter(HEADER.size + SAMPLE.size * dive.samples.length)
    // What a real device keeps in these two bytes is not known.
    .u16be(0, dive.number)
    .bytes(HEADER.start, [year - FIRST_YEAR, month, day, hour, minute, second])
    .u16be(HEADER.surfacePressure, dive.surfacePressure * 1000)
    .u8(HEADER.airTemperature, dive.airTemperature)
    .u16be(HEADER.duration, dive.duration / 60)
    .u16be(HEADER.avgDepth, dive.avgDepth * 100)
    .u16be(HEADER.maxDepth, dive.maxDepth * 10)
    .u32be(HEADER.sampleCount, dive.samples.length)
    .u8(HEADER.minTemperature, dive.minTemperature)
    .u8(HEADER.maxTemperature, dive.maxTemperature)
    .u8(HEADER.interval, dive.interval);
  for (const [index, { temperature, ppO2, depth, setpoint }] of dive.samples.entries()) {
    const offset = HEADER.size + SAMPLE.size * index;
    writer
      .u8(offset + SAMPLE.temperature, temperature)
      .u8(offset + SAMPLE.ppO2, ppO2 * 10)
      .u16be(offset + SAMPLE.depth, depth * 10)
      .u8(offset + SAMPLE.setpoint, setpoint * 10);
  }
  return writer.data;
}
