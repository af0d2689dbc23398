import type { SimulatedDive, SimulatedSample } from "../../../emulator/simulation/simulated-dive.js";
import { PASCALS_PER_BAR } from "../log/header.js";
import { NO_READING } from "../log/profile.js";
import type { LogType, LogWriter } from "./log-writer.js";

/** Bar. */
export const SETPOINTS = { low: 0.7, high: 1.3 } as const;

const WORD = `uint16,nillable=${NO_READING}`;
const inSample = (path: string, format = WORD): LogType => [`Samples.Sample.${path}`, format];
const TIME: LogType = ["Samples+Sample.Time", "duint16,precision=3"];
const SETPOINT_TYPE = inSample("Events.SetPoint.Type", "enum:0=Low,1=High,2=Custom");

const CONDITIONS = {
  State: { 0: "Wet Outside", 2: "Below Surface", 3: "Dive Active", 6: "Closed Circuit Mode" },
  Notify: { 0: "NoFly Time", 4: "Deco", 7: "Safety Stop" },
  Warning: { 2: "Mandatory Safety Stop", 9: "Tank Pressure" },
  Alarm: { 1: "Ascent Speed", 4: "Ceiling Broken" },
} as const;

function writeCondition<Kind extends keyof typeof CONDITIONS>(
  log: LogWriter,
  kind: Kind,
  value: keyof (typeof CONDITIONS)[Kind],
  isActive = true,
): void {
  const names = Object.entries(CONDITIONS[kind]).map((entry) => entry.join("="));
  log.value(inSample(`Events+${kind}.Type`, `enum:${names.join()}`), Number(value));
  log.value(inSample(`Events.${kind}.Active`, "bool"), Number(isActive));
}

function writeSetpoint(log: LogWriter, setpoint: number): void {
  const level = Object.values<number>(SETPOINTS).indexOf(setpoint);
  if (level < 0) log.value(inSample("Events.Events.SetPoint.PO2", "uint32"), setpoint * PASCALS_PER_BAR);
  log.value(SETPOINT_TYPE, level < 0 ? 2 : level);
}

function writeEvents(log: LogWriter, sample: SimulatedSample, before: SimulatedSample): void {
  if (sample.gas !== before.gas) log.value(inSample("Events.GasSwitch.GasNumber", "uint16"), sample.gas + 1);
  if (sample.isOnLoop !== before.isOnLoop) writeCondition(log, "State", 6, sample.isOnLoop);
  if (sample.isOnLoop && sample.setpoint !== before.setpoint) writeSetpoint(log, sample.setpoint);
  if (sample.stopDepth > 0 !== before.stopDepth > 0) writeCondition(log, "Notify", 4, sample.stopDepth > 0);
  if (before.event === "fast-ascent") writeCondition(log, "Alarm", 1, false);
  if (sample.event === "fast-ascent") {
    writeCondition(log, "Alarm", 1);
    writeCondition(log, "Warning", 2);
  }
  if (sample.event === "bookmark") {
    log.value(inSample("Events.Bookmark.Name", "uint16"), 1);
    log.value(inSample("Heading"), sample.bearing);
  }
}

function writeReadings(log: LogWriter, dive: SimulatedDive, sample: SimulatedSample, elapsed: number): void {
  const hasDeco = dive.mode !== "gauge" && dive.mode !== "freedive";
  const isBreathing = dive.mode !== "freedive";
  const tts = hasDeco ? sample.tts : NO_READING;
  log.group([
    [TIME, elapsed],
    [inSample("Depth"), sample.depth * 100],
    [inSample("Temperature", "int16,nillable=-3000"), sample.temperature * 10],
    [inSample("DeviceInternalAbsPressure"), 1016],
    [inSample("TimeToSurface"), tts],
    [inSample("TimeToSurface"), tts],
    [inSample("NoDecTime", "int16,nillable=-1"), hasDeco && sample.stopDepth === 0 ? sample.ndl : -1],
    [inSample("Ceiling"), hasDeco ? sample.stopDepth * 100 : NO_READING],
    [inSample("GasTime", "int16,nillable=-1"), isBreathing ? sample.rbt + (sample.time % 60) : -1],
    [inSample("Ventilation"), isBreathing ? 1450 : NO_READING],
  ]);
  if (!isBreathing) return;
  const pressure = sample.pressures[sample.gas];
  log.group([
    [inSample("Cylinders+Cylinder.GasNumber", "uint8"), sample.gas + 1],
    // The transmitter is out of reach now and then.
    [
      inSample("Cylinders.Cylinder.Pressure"),
      pressure && sample.time % 500 > 0 ? pressure * 100 : NO_READING,
    ],
  ]);
}

export function writeProfile(log: LogWriter, dive: SimulatedDive): void {
  const [first] = dive.samples;
  if (!first) return;
  log.value(TIME, 0);
  writeCondition(log, "State", 3);
  let before = { ...first, gas: dive.mode === "freedive" ? 0 : -1, isOnLoop: false, setpoint: 0 };
  writeEvents(log, first, before);
  before = first;

  let milliseconds = 0;
  for (const [index, sample] of dive.samples.entries()) {
    // The computer's clock ticks a little unevenly.
    const now = sample.time * 1000 + 485 + (index % 3);
    writeReadings(log, dive, sample, now - milliseconds);
    writeEvents(log, sample, before);
    if (index === 1 && dive.gases.length > 1) {
      log.value(inSample("Events+GasEdit.InsertGasNumber", "uint16"), dive.gases.length);
    }
    milliseconds = now;
    before = sample;
  }
  log.value(TIME, 250);
  writeCondition(log, "State", 3, false);
}
