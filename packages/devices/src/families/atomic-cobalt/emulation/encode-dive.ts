import { depthToPressure, SEA_LEVEL_PRESSURE, Volume, wallClockToCalendar } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { barToPsi, celsiusToFahrenheit } from "../../../backend/conversions.js";
import type {
  SimulatedDive,
  SimulatedSample,
  SimulatedTank,
} from "../../../emulator/simulation/simulated-dive.js";
import { FLAG, GAS, HEADER, MODES, OWN_SENSOR, SAMPLE, SIZE_KIND, SWITCH_SIZE } from "../format.js";

export const SERIAL = "10420317";
export const FIRMWARE = [1, 17] as const;

const BOOT_VERSION = 105;
/** Bar above which the computer raises its alarm. */
const PPO2_LIMIT = 1.5;

/** Ids are not positions. */
const idOf = (gas: number) => 5 - 2 * gas;

const millibar = ({ surfacePressure }: SimulatedDive, depth: number) =>
  1000 * depthToPressure(depth, { surfacePressure });

function encodeHeader(dive: SimulatedDive, switchCount: number): Uint8Array {
  const { year, month, day, hour, minute } = wallClockToCalendar(dive.start);
  const hasHelium = dive.gases.some(({ he }) => he > 0);
  return new ByteWriter(HEADER.size)
    .ascii(HEADER.serial, SERIAL)
    .u16le(HEADER.year, year)
    .bytes(HEADER.monthToMinute, [month, day, hour, minute])
    .u8(HEADER.interval, dive.interval)
    .u8(HEADER.airTemperature, celsiusToFahrenheit(dive.airTemperature))
    .u16le(HEADER.programVersion, FIRMWARE[0] * 100 + FIRMWARE[1])
    .u16le(HEADER.bootVersion, BOOT_VERSION)
    .u8(HEADER.mode, hasHelium ? MODES.indexOf(dive.mode) : MODES.lastIndexOf(dive.mode))
    .u16le(HEADER.surfacePressure, dive.surfacePressure * 1000)
    .u8(HEADER.gasCount, dive.gases.length)
    .u8(HEADER.switchCount, switchCount)
    .u16le(HEADER.sampleCount, dive.samples.length)
    .bytes(HEADER.noFlyTime, [12 + (dive.number % 12), (5 * dive.number) % 60])
    .u16le(HEADER.maxPressure, millibar(dive, dive.maxDepth))
    .u16le(HEADER.duration, dive.duration / 60).data;
}

function encodeGas(dive: SimulatedDive, tank: SimulatedTank, gas: number): Uint8Array {
  // The three kinds of size take turns.
  const kind = 1 + ((dive.number + gas) % 3);
  const content = Volume.fromLiters((tank.volume * tank.workPressure) / SEA_LEVEL_PRESSURE);
  return new ByteWriter(GAS.size)
    .u8(GAS.id, idOf(gas))
    .u8(GAS.sizeKind, kind)
    .u8(GAS.o2, (dive.gases[gas]?.o2 ?? 0) * 100)
    .u8(GAS.he, (dive.gases[gas]?.he ?? 0) * 100)
    .u16le(GAS.startPressure, barToPsi(tank.startPressure))
    .u16le(GAS.tankSize, kind === SIZE_KIND.deciliters ? tank.volume * 10 : content.cubicFeet)
    .u16le(GAS.workPressure, barToPsi(tank.workPressure))
    .u16le(GAS.sensor, gas === 0 ? OWN_SENSOR : 0)
    .u16le(GAS.endPressure, barToPsi(tank.endPressure)).data;
}

function encodeSample(dive: SimulatedDive, sample: SimulatedSample): Uint8Array {
  const isAtStop = sample.stopDepth > 0 && sample.depth <= sample.stopDepth;
  const flags =
    (sample.event === "fast-ascent" ? FLAG.ascent : 0) |
    (sample.stopDepth > 0 ? FLAG.deco : 0) |
    // The simulated diver never breaks a ceiling, so this computer is a strict one.
    (isAtStop && sample.time % 300 === 0 ? FLAG.ceiling : 0) |
    (sample.ppO2 > PPO2_LIMIT ? FLAG.ppO2 : 0);
  return new ByteWriter(SAMPLE.size)
    .u16le(SAMPLE.pressure, millibar(dive, sample.depth))
    .u16le(SAMPLE.tankPressure, barToPsi(sample.pressures[0] ?? 0))
    .u8(SAMPLE.gas, idOf(sample.gas))
    .u8(SAMPLE.ndl, sample.ndl / 60)
    .u8(SAMPLE.temperature, celsiusToFahrenheit(sample.temperature))
    .u8(SAMPLE.flags, flags).data;
}

export function encodeDive(dive: SimulatedDive): Uint8Array {
  const switches = dive.samples.filter(({ gas }, index) => gas !== dive.samples[index - 1]?.gas);
  return concatBytes([
    encodeHeader(dive, switches.length),
    ...dive.tanks.map((tank, gas) => encodeGas(dive, tank, gas)),
    // What a switch record holds is not known.
    new Uint8Array(SWITCH_SIZE * switches.length),
    ...dive.samples.map((sample) => encodeSample(dive, sample)),
  ]);
}
