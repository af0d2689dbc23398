import { SEA_LEVEL_PRESSURE, Volume } from "@dive/core";
import type { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { barToPsi } from "../../../backend/conversions.js";
import type { SimulatedTank } from "../../../emulator/simulation/simulated-dive.js";
import { NO_END_PRESSURE, type TankPlace } from "../tanks.js";

export function writeTank(
  writer: ByteWriter,
  [pressures, size]: TankPlace,
  tank: SimulatedTank | undefined,
  isMetric: boolean,
): void {
  if (!tank) {
    writer.u16le(pressures + 2, NO_END_PRESSURE);
    return;
  }
  const { volume, workPressure } = tank;
  const cubicFeet = Volume.fromLiters((volume * workPressure) / SEA_LEVEL_PRESSURE).cubicFeet;
  writer
    .u16le(pressures, tank.startPressure * 100)
    .u16le(pressures + 2, tank.endPressure * 100)
    .u16le(size, isMetric ? volume : cubicFeet)
    .u16le(size + 2, isMetric ? workPressure : barToPsi(workPressure));
}
