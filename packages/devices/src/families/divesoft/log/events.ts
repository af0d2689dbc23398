import type { DiveEvent, EventSeverity, EventType } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { EVENT } from "./format.js";

/** By record kind. The device stores no severity, but the kind tells who or what caused the event. */
export const SEVERITIES: Readonly<Record<number, EventSeverity>> = {
  1: "info",
  2: "info",
  3: "warning",
  4: "alarm",
  5: "state",
  9: "info",
};

/** Filler, the start, key presses and the solenoid tell the diver nothing, and the rest become sample values. */
const SILENT: readonly number[] = [0, 6, 18, 25, EVENT.gas, EVENT.diluent, EVENT.mode, EVENT.cns];

const MEANINGS: Readonly<Record<number, readonly [name: string, type?: EventType]>> = {
  1: ["Setpoint changed by hand", "setpoint"],
  2: ["Setpoint changed automatically", "setpoint"],
  3: ["Open circuit", "mode"],
  4: ["Closed circuit", "mode"],
  7: ["Ascent too fast", "ascent"],
  8: ["Above ceiling", "ceiling"],
  9: ["ppO2 high", "ppo2"],
  10: ["ppO2 low", "ppo2"],
  11: ["Critical condition"],
  12: ["Cell disabled", "sensor"],
  13: ["Cell enabled", "sensor"],
  14: ["Backup oxygen control"],
  15: ["Second control unit lost"],
  16: ["Handset lost"],
  17: ["Inconsistent readings", "sensor"],
  19: ["Semi-closed", "mode"],
  20: ["Above stop", "ceiling"],
  21: ["Safety stop missed", "safety-stop"],
  22: ["Fatal fault"],
  26: ["Bookmark", "bookmark"],
  27: ["Gradient factors changed", "deco"],
  28: ["Second control unit back"],
  29: ["Handset back"],
  31: ["Battery low", "battery"],
  32: ["ppO2 lost", "ppo2"],
  33: ["Bad cell value", "sensor"],
  34: ["Safety stop finished", "safety-stop"],
  35: ["Deco stop finished", "deco"],
  36: ["Deep stop finished", "deep-stop"],
  37: ["No-stop time ended", "deco"],
  38: ["Depth reached", "depth"],
  39: ["Time elapsed", "time"],
  40: ["Scrubber use"],
  41: ["Gas switch suggested", "gas"],
  42: ["Pressure sensor warning", "sensor"],
  43: ["Pressure sensor failure", "sensor"],
  44: ["Check cells", "sensor"],
  45: ["Switch to computed SCR", "mode"],
  46: ["Gas lost", "gas"],
  47: ["Air break", "gas"],
  48: ["Air break finished", "gas"],
  49: ["Air break missed", "gas"],
  50: ["Bailout time running out", "time"],
  51: ["Bailout time exceeded", "time"],
  52: ["Cell excluded", "sensor"],
  53: ["Pre-breathe skipped"],
  54: ["Bailout rebreather time exceeded", "time"],
  55: ["Waypoint"],
  56: ["Turn point"],
  57: ["Solenoid failure"],
  58: ["Sidemount pressure difference", "tank"],
  59: ["Bailout gas too deep", "gas"],
};

/** By the reason's number, from 1. */
const SETPOINT_REASONS = [
  "start",
  "hypoxia",
  "timeout",
  "ascent",
  "stall",
  "low setpoint",
  "descent depth",
  "ascent depth",
];

function detail(data: ByteReader, at: number, code: number): string {
  if (code === EVENT.gradientFactors) {
    return ` to ${data.u8(at + 7)}/${data.u8(at + 8)}${data.u8(at + 6) ? " (bailout)" : ""}`;
  }
  const reason = code === EVENT.automaticSetpoint ? SETPOINT_REASONS[data.u8(at + 7) - 1] : undefined;
  return reason ? ` (${reason})` : "";
}

/** What the event record at `at` tells the diver, if anything. */
export function describeEvent(data: ByteReader, at: number): Pick<DiveEvent, "name" | "type"> | undefined {
  const code = data.u16le(at + 4);
  if (SILENT.includes(code)) return undefined;
  const [name, type] = MEANINGS[code] ?? [`Event ${code}`];
  return { name: name + detail(data, at, code), type };
}
