import { wallClockToSeconds } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import {
  CONFIGURATION,
  DECO_FLAG,
  EPOCH,
  EVENT,
  GAS_ID,
  headerCrc,
  isLoop,
  KIND,
  MEASUREMENT,
  MODES,
  NO_TRANSMITTER,
  RECORD_SIZE,
} from "../log/format.js";
import { type HeaderVersion, VERSION_1 } from "../log/header.js";
import { encodeProfile } from "./encode-profile.js";
import { CALIBRATION, configuration, event, record } from "./records.js";

/** What an emulated computer is. */
export interface Hardware {
  readonly header: HeaderVersion;
  /** 0 for a Freedom, 1 for a Liberty. */
  readonly unit: number;
  /** Major and minor. */
  readonly revision: readonly number[];
  /** Major, minor and patch. */
  readonly firmware: readonly number[];
  /** `PPPP-NNNNNNNN` */
  readonly serial: string;
}

export const BUILD = 8755;

const percent = (fraction: number) => Math.round(fraction * 100);
const digits = ({ serial }: Hardware) => serial.replace("-", "");
const startingMix = ({ gases: [gas] }: SimulatedDive) => [percent(gas?.o2 ?? 0), percent(gas?.he ?? 0)];

export function encodeHeader(dive: SimulatedDive, hardware: Hardware, records: number): Uint8Array {
  const { signature, size } = hardware.header;
  const header = new ByteWriter(size, 0xff).ascii(0, signature).u16le(6, dive.number);
  const start = wallClockToSeconds(dive.start) - EPOCH;
  const mode = MODES.indexOf(dive.mode);
  const temperature = Math.round(dive.minTemperature * 10);
  if (hardware.header === VERSION_1) {
    header
      .u32le(8, start)
      .u32le(12, dive.duration | (mode << 27))
      .u32le(16, records | ((temperature & 0x3ff) << 18))
      .u16le(20, dive.maxDepth * 100)
      .u16le(24, dive.surfacePressure * 10_000)
      .bytes(26, startingMix(dive));
  } else {
    header
      .u32le(8, start - dive.utcOffset)
      .u32le(12, dive.duration)
      .u8(18, mode)
      .u32le(20, records)
      .u16le(24, temperature)
      .u16le(28, dive.maxDepth * 100)
      .u16le(32, dive.surfacePressure * 10_000)
      .u16le(38, dive.avgDepth * 100)
      .u16le(40, dive.utcOffset / 60)
      .ascii(52, digits(hardware));
  }
  return header.u16le(4, headerCrc(header.data)).data;
}

function tanks(dive: SimulatedDive): ByteWriter[] {
  const tank = (o2: number, he: number, volume: number, slot: number, id: number) =>
    configuration(CONFIGURATION.tank)
      .bytes(4, [percent(o2), percent(he)])
      .u16le(6, volume * 10)
      .u16le(8, 232)
      .bytes(10, [slot, id]);
  const supplies = dive.gases.map(({ o2, he, use }, index) => {
    const id = use === "diluent" ? GAS_ID.diluent : index;
    return { id, written: tank(o2, he, dive.tanks[index]?.volume ?? 0, index, id) };
  });
  if (dive.mode === "ccr") {
    supplies.push({ id: GAS_ID.oxygen, written: tank(1, 0, 3, NO_TRANSMITTER, GAS_ID.oxygen) });
  }
  return supplies.sort((first, second) => first.id - second.id).map(({ written }) => written);
}

function opening(dive: SimulatedDive, hardware: Hardware): ByteWriter[] {
  const mix = startingMix(dive);
  const calibration = configuration(CONFIGURATION.calibration);
  for (const [cell, value] of CALIBRATION.entries()) calibration.u16le(4 + 2 * cell, value);
  const loop = [
    calibration,
    configuration(CONFIGURATION.diluents).bytes(4, [...mix, 1, 21, 0, 3, 10, 70, 4, 21, 0, 6]),
    // A version 1 header has the starting diluent.
    ...(hardware.header === VERSION_1 ? [] : [event(KIND.action, 0, EVENT.diluent, ...mix)]),
  ];
  return [
    configuration(CONFIGURATION.version)
      .bytes(4, [hardware.unit, ...hardware.revision, ...hardware.firmware])
      .u32le(12, BUILD),
    configuration(CONFIGURATION.serial).ascii(4, digits(hardware)),
    configuration(CONFIGURATION.deco)
      .u16le(4, dive.waterDensity > 1000 ? DECO_FLAG.saltWater : 0)
      .bytes(6, [40, 80, 80, 95, 18, 160]),
    ...tanks(dive),
    record(KIND.measurement, 0, MEASUREMENT.position)
      .u32le(4, dive.latitude * 1e6)
      .u32le(8, dive.longitude * 1e6),
    ...(isLoop(dive.mode) ? loop : [event(KIND.action, 0, EVENT.gas, ...mix)]),
    // An empty slot.
    new ByteWriter(RECORD_SIZE, 0xff),
  ];
}

export function encodeDive(dive: SimulatedDive, hardware: Hardware): Uint8Array {
  const records = [...opening(dive, hardware), ...encodeProfile(dive, hardware.header === VERSION_1)];
  return concatBytes([encodeHeader(dive, hardware, records.length), ...records.map(({ data }) => data)]);
}
