import { wallClockToSeconds } from "@dive/core";
import { simulateDive } from "../../../emulator/simulation/simulate-dive.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import type { ModelSpec } from "../../../models/model.js";
import { GAS_LIST } from "../log/gases.js";
import { PASCALS_PER_BAR } from "../log/header.js";
import { SETPOINTS, writeProfile } from "./encode-profile.js";
import { LogWriter } from "./log-writer.js";

export const SERIAL = "5012345678";
export const FIRMWARE = [2, 5, 16] as const;

function modeName({ mode, gases }: SimulatedDive): string {
  if (mode === "ccr") return "CCR";
  if (mode === "gauge") return "Gauge";
  if (mode === "freedive") return "Free";
  if (gases.some(({ he }) => he > 0)) return "Trimix";
  return gases.every(({ o2 }) => o2 === 0.21) ? "Air" : "Nitrox";
}

function writeOpening(log: LogWriter, dive: SimulatedDive, spec: ModelSpec): void {
  log
    .value(["Device.Name", "utf8"], spec.product)
    .value(["Device.SerialNumber", "utf8"], SERIAL)
    .value(["Device.Info.SW", "utf8"], FIRMWARE.join("."))
    .value(["Device.Info.HW", "utf8"], "70.3.0")
    .value(["Device.Info.BatteryAtStart", "utf8"], "Charge: 84%, Voltage: 4.010V")
    .value(["Header.DateTime", "utf8"], `${dive.start}.250`)
    .value(["Header.SampleInterval", "uint8"], dive.interval)
    .value(["Header.Diving.SurfaceTime", "uint32"], 14_700)
    .value(["Header.Diving.Algorithm", "utf8"], "Suunto Fused RGBM")
    .value(["Header.Diving.SurfacePressure", "uint32"], dive.surfacePressure * PASCALS_PER_BAR)
    .value(["Header.Diving.Conservatism", "int8"], (dive.number % 5) - 2);
  if (dive.mode !== "ccr") return;
  log.value(["Header.Diving.LowSetPoint", "uint32"], SETPOINTS.low * PASCALS_PER_BAR);
  log.value(["Header.Diving.HighSetPoint", "uint32"], SETPOINTS.high * PASCALS_PER_BAR);
}

function writeGases(log: LogWriter, { gases, tanks }: SimulatedDive): void {
  for (const [index, { o2, he, use }] of gases.entries()) {
    const write = (name: string, format: string, value: number | string = 0) =>
      log.value([`${GAS_LIST}.Gas.${name}`, format], value);
    const tank = tanks[index];
    log.value(
      [`${GAS_LIST}+Gas.State`, "enum:0=Off,1=Primary,3=Diluent,4=Oxygen"],
      use === "diluent" ? 3 : 1,
    );
    write("Oxygen", "uint8", o2 * 100);
    write("Helium", "uint8", he * 100);
    write("TransmitterID", "utf8", String(1_900_000_101 + index));
    write("TankSize", "float32", tank?.volume);
    write("TankFillPressure", "float32", tank?.workPressure);
    write("StartPressure", "float32", tank?.startPressure);
    write("EndPressure", "float32", tank?.endPressure);
    // Older transmitters tell no charge.
    write("TransmitterStartBatteryCharge", "int8", index === 0 ? 80 : 0);
    write("TransmitterEndBatteryCharge", "int8", index === 0 ? 79 : 0);
  }
}

export function generateDive(spec: ModelSpec, index: number): Uint8Array {
  const dive = simulateDive(index, { interval: 20, modes: ["oc", "ccr", "gauge", "freedive"] });
  // Ids differ from file to file, and the later ones need the long form.
  const log = new LogWriter(wallClockToSeconds(dive.start), 200 + (index % 7));
  writeOpening(log, dive, spec);
  writeProfile(log, dive);
  log
    .value(["Device.Info.BatteryAtEnd", "utf8"], "Charge: 81%, Voltage: 3.982V")
    .value(["Header.Diving.DiveMode", "utf8"], modeName(dive))
    .value(["Header.Depth.Avg", "float32"], dive.avgDepth)
    .value(["Header.Depth.Max", "float32"], dive.maxDepth + 0.05)
    .value(["Header.Diving.DesaturationTime", "uint32"], 46_980)
    .value(["Header.Diving.EndTissue.CNS", "float32"], dive.samples.at(-1)?.cns ?? 0);
  if (dive.mode !== "freedive") writeGases(log, dive);
  return log.finish();
}
