import type { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import { EVENT, KIND, MEASUREMENT, MODES, POINT, UNLIMITED_NDL } from "../log/format.js";
import { CALIBRATION, event, record } from "./records.js";

const CODE = { ascent: 7, bookmark: 26 } as const;
const NOT_FITTED = 8;
const DESCENT_DEPTH = 7;
const ASCENT_DEPTH = 8;
/** Measurements come with every so many points. */
const MEASUREMENT_STRIDE = 6;

function point(sample: SimulatedSample, id: number): ByteWriter {
  const written = record(KIND.point, sample.time, id)
    .u16le(4, sample.depth * 100)
    .u16le(6, sample.ppO2 * 10_000);
  if (id === POINT.heading) return written.u32le(8, sample.bearing);
  const ndl = sample.ndl < 99 * 60 ? sample.ndl / 60 : UNLIMITED_NDL;
  return written
    .u32le(8, ndl | ((sample.tts / 60) << 10) | ((Math.round(sample.temperature * 10) & 0x3ff) << 20))
    .u16le(12, sample.stopDepth * 100)
    .u8(15, sample.setpoint * 100);
}

function measurements(sample: SimulatedSample, logsVoltages: boolean): ByteWriter[] {
  const measure = (id: number) => record(KIND.measurement, sample.time, id);
  const cells = measure(logsVoltages ? MEASUREMENT.voltages : MEASUREMENT.cells);
  if (logsVoltages) cells.bytes(12, [0, 0, 0, NOT_FITTED]);
  for (const [cell, bar] of sample.cells.entries()) {
    cells.u16le(4 + 2 * cell, logsVoltages ? (bar * 10_000_000) / (CALIBRATION[cell] ?? 1) : bar * 10_000);
  }
  const pressures = sample.pressures.map((bar) => Math.round(bar / 2));
  return [
    measure(MEASUREMENT.batteries)
      .u16le(4, 3950 - sample.time / 60)
      .u8(6, 80 - sample.time / 600),
    measure(MEASUREMENT.pressures).bytes(4, pressures),
    event(KIND.automatic, sample.time, EVENT.cns).u16le(6, sample.cns * 100),
    ...(sample.isOnLoop ? [cells] : []),
  ];
}

function events(dive: SimulatedDive, sample: SimulatedSample, before: SimulatedSample): ByteWriter[] {
  const { time } = sample;
  const { o2 = 0, he = 0 } = dive.gases[sample.gas] ?? {};
  const mix = [o2 * 100, he * 100];
  const written: ByteWriter[] = [];
  if (sample.isOnLoop !== before.isOnLoop) {
    written.push(
      event(KIND.action, time, EVENT.mode, ...mix, MODES.indexOf(sample.isOnLoop ? dive.mode : "oc")),
    );
    written.push(event(KIND.action, time, EVENT.gradientFactors, 1, 80, 95));
  } else if (sample.gas !== before.gas) {
    written.push(event(KIND.action, time, EVENT.gas, ...mix));
  }
  if (sample.isOnLoop && sample.setpoint !== before.setpoint) {
    const reason = sample.setpoint > before.setpoint ? DESCENT_DEPTH : ASCENT_DEPTH;
    written.push(event(KIND.automatic, time, EVENT.automaticSetpoint, sample.setpoint * 100, reason));
  }
  if (sample.event === "fast-ascent") written.push(event(KIND.mistake, time, CODE.ascent));
  if (sample.event === "bookmark") {
    written.push(event(KIND.action, time, CODE.bookmark));
    written.push(event(KIND.action, time, EVENT.waypoint).u16le(8, sample.bearing));
  }
  return written;
}

/** Old firmware logs the cells' voltages and numbers its points in the old way. */
export function encodeProfile(dive: SimulatedDive, isOld: boolean): ByteWriter[] {
  const usualId = isOld ? POINT.any : POINT.full;
  return dive.samples.flatMap((sample, index) => [
    point(sample, index % 5 === 3 ? POINT.heading : usualId),
    ...(index % MEASUREMENT_STRIDE === 0 ? measurements(sample, isOld) : []),
    ...events(dive, sample, dive.samples[index - 1] ?? sample),
  ]);
}
