import type { DiveEvent, EventSeverity, EventType } from "@dive/core";
import { EVENT_KIND } from "./profile.js";

type Meaning = readonly [name: string, severity: EventSeverity, type?: EventType];

const ALERTS: Readonly<Record<number, Meaning>> = {
  0: ["Deco required", "info", "deco"],
  1: ["Gas switch prompted", "info", "gas"],
  2: ["Surface", "state", "surface"],
  3: ["Approaching NDL", "info", "deco"],
  4: ["ppO2 warning", "warning", "ppo2"],
  5: ["ppO2 critical high", "alarm", "ppo2"],
  6: ["ppO2 critical low", "alarm", "ppo2"],
  7: ["Time alert", "info", "time"],
  8: ["Depth alert", "info", "depth"],
  9: ["Deco ceiling broken", "warning", "ceiling"],
  10: ["Deco completed", "state", "deco"],
  11: ["Safety stop ceiling broken", "warning", "safety-stop"],
  12: ["Safety stop completed", "state", "safety-stop"],
  13: ["CNS warning", "warning", "oxygen"],
  14: ["CNS critical", "alarm", "oxygen"],
  15: ["OTU warning", "warning", "oxygen"],
  16: ["OTU critical", "alarm", "oxygen"],
  17: ["Ascent speed critical", "warning", "ascent"],
  18: ["Alert dismissed", "state"],
  19: ["Alert timed out", "state"],
  20: ["Battery low", "warning", "battery"],
  21: ["Battery critical", "warning", "battery"],
  22: ["Safety stop begin", "state", "safety-stop"],
  23: ["Approaching deco stop", "state", "deco"],
  24: ["Automatic switch to low setpoint", "state", "setpoint"],
  25: ["Automatic switch to high setpoint", "state", "setpoint"],
  26: ["Manual switch to low setpoint", "info", "setpoint"],
  27: ["Manual switch to high setpoint", "info", "setpoint"],
  28: ["Automatic setpoint switch ignored", "info", "setpoint"],
  29: ["Switched to open circuit", "info", "mode"],
  30: ["Switched to closed circuit", "info", "mode"],
  32: ["Tank battery low", "state", "battery"],
  33: ["Diluent ppO2 low", "warning", "ppo2"],
  34: ["Deco stop cleared", "state", "deco"],
  35: ["Neutral buoyancy", "info", "depth"],
  36: ["Target depth", "info", "depth"],
  37: ["Surface", "state", "surface"],
  38: ["Too fast", "info"],
  39: ["Too slow", "info"],
};

/** Their data is a sensor id. */
const TANK_EVENTS: Readonly<Record<number, Meaning>> = {
  71: ["Tank at reserve pressure", "warning", "tank"],
  72: ["Tank at critical pressure", "alarm", "tank"],
  73: ["Transmitter lost", "info", "sensor"],
  76: ["Transmitter battery low", "warning", "battery"],
  81: ["Transmitter connected", "state", "sensor"],
  82: ["Transmitter disconnected", "state", "sensor"],
};

/** What an event message tells the diver, or `undefined` for the timer and other bookkeeping. */
export function describeEvent(kind: number, data: number | undefined): Omit<DiveEvent, "time"> | undefined {
  const isAlert = kind === EVENT_KIND.alert && data !== undefined;
  const meaning = isAlert ? ALERTS[data] : TANK_EVENTS[kind];
  if (!meaning) return isAlert ? { name: `Alert ${data}`, severity: "info" } : undefined;
  const [name, severity, type] = meaning;
  return { name, severity, type, value: isAlert ? undefined : data };
}
