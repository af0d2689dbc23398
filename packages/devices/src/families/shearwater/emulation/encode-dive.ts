import { wallClockToSeconds } from "@dive/core";
import { fromHex } from "@dive/core/text";
import { toBcd } from "../../../backend/bytes/bcd.js";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { SimulatedDive } from "../../../emulator/simulation/simulated-dive.js";
import {
  BLOCK_SIZE,
  CLOSING,
  calibrationPlace,
  FINAL,
  FIRST_DILUENT_SLOT,
  HEADER,
  heliumPlace,
  MARK,
  oxygenPlace,
  type Place,
  RECORD,
  RECORD_SIZE,
  SINCE,
  TRANSMITTERS,
} from "../log/format.js";
import { MODES } from "../log/header.js";
import type { ShearwaterSpec } from "../models.js";
import {
  CALIBRATIONS,
  encodeNativeProfile,
  encodeSample,
  inDepthUnit,
  type LogStyle,
  newRecord,
} from "./encode-profile.js";

export const SERIAL = "2a51c0de";
export const FIRMWARE = 93;

type Field = readonly [Place, ArrayLike<number>];

const word = (value: number) => new ByteWriter(2).u16be(0, value).data;
const long = (value: number) => new ByteWriter(4).u32be(0, value).data;

function gasFields({ gases }: SimulatedDive): Field[] {
  const slots = gases.map(({ use }, index) => (use === "diluent" ? FIRST_DILUENT_SLOT + index : index));
  const mixes = gases.flatMap(({ o2, he }, index): Field[] => [
    [oxygenPlace(slots[index] ?? 0), [Math.round(o2 * 100)]],
    [heliumPlace(slots[index] ?? 0), [Math.round(he * 100)]],
  ]);
  return [...mixes, [HEADER.gasesOn, word(slots.reduce((mask, slot) => mask | (1 << slot), 0))]];
}

function transmitterFields({ layout }: ShearwaterSpec): Field[] {
  return TRANSMITTERS.flatMap(({ serial, name }, index): Field[] => {
    const digits = Uint8Array.of(0x41, 0x27, index + 1);
    return [
      [serial, layout.reversesTransmitterSerial ? digits.reverse() : digits],
      [name, new TextEncoder().encode(`T${index + 1}`)],
    ];
  });
}

function headerFields(dive: SimulatedDive, spec: ShearwaterSpec, style: LogStyle): Field[] {
  const modeCode = [...MODES].find(([, mode]) => mode === dive.mode)?.[0] ?? 1;
  return [
    [HEADER.number, word(dive.number)],
    [HEADER.gfLow, [70]],
    [HEADER.gfHigh, [90]],
    [HEADER.units, [Number(style.isImperial)]],
    [HEADER.battery, [39]],
    [HEADER.start, long(wallClockToSeconds(dive.start))],
    [HEADER.lowSetpoint, [70]],
    [HEADER.highSetpoint, [130]],
    [HEADER.firmware, [toBcd(FIRMWARE)]],
    [HEADER.surfacePressure, word(dive.surfacePressure * 1000)],
    [HEADER.decoModel, [dive.number % 5 === 0 ? 1 : 0]],
    [HEADER.conservatism, [3]],
    [HEADER.waterDensity, word(dive.waterDensity)],
    [HEADER.calibratedCells, [0b111]],
    ...CALIBRATIONS.map((calibration, cell): Field => [calibrationPlace(cell), word(calibration)]),
    [HEADER.mode, [modeCode]],
    [HEADER.batteryType, [5]],
    [HEADER.logVersion, [style.version]],
    [HEADER.transmitterMode, [style.version >= SINCE.position ? 6 : 5]],
    [HEADER.interval, word(dive.interval * 1000)],
    [HEADER.utcOffset, long(dive.utcOffset / 60 - 60)],
    [HEADER.daylightSaving, [1]],
    [HEADER.satelliteFix, [3]],
    [HEADER.latitude, long(dive.latitude * 100_000)],
    [HEADER.longitude, long(dive.longitude * 100_000)],
    ...gasFields(dive),
    ...transmitterFields(spec),
  ];
}

export function encodeFinal({ model }: ShearwaterSpec, size: number): Uint8Array {
  const final = new ByteWriter(size).u16be(0, MARK.final).bytes(FINAL.serial, fromHex(SERIAL));
  return final.bcd(FINAL.firmware, FIRMWARE).u8(FINAL.model, model).data;
}

function encodeBlocks(dive: SimulatedDive, spec: ShearwaterSpec, style: LogStyle): Uint8Array {
  const opening = new ByteWriter(BLOCK_SIZE).u16be(0, MARK.opening);
  for (const [[, , offset], bytes] of headerFields(dive, spec, style)) {
    if (offset !== undefined) opening.bytes(offset, bytes);
  }
  const samples = concatBytes(
    dive.samples.map((sample) => encodeSample(dive, sample, style).subarray(0, spec.layout.sampleSize)),
  );
  const padding = new Uint8Array((BLOCK_SIZE - (samples.length % BLOCK_SIZE)) % BLOCK_SIZE);
  const closing = new ByteWriter(BLOCK_SIZE)
    .u16be(0, MARK.closing)
    .u16be(2, dive.number)
    .u16be(CLOSING.maxDepth, inDepthUnit(dive.maxDepth, style))
    .u16be(CLOSING.duration, dive.duration / 60);
  return concatBytes([opening.data, samples, padding, closing.data, encodeFinal(spec, BLOCK_SIZE)]);
}

function encodeRecords(dive: SimulatedDive, spec: ShearwaterSpec, style: LogStyle): Uint8Array {
  const count = style.version >= SINCE.position ? 10 : 8;
  const numbered = (first: number) => Array.from({ length: count }, (_, number) => newRecord(first + number));
  const openings = numbered(RECORD.opening);
  for (const [[record, offset], bytes] of headerFields(dive, spec, style))
    openings[record]?.bytes(offset, bytes);
  const closings = numbered(RECORD.closing);
  closings[0]
    ?.u16be(CLOSING.maxDepth, inDepthUnit(dive.maxDepth, style) * 10)
    .u24be(CLOSING.duration, dive.duration);
  const records = [...openings, ...encodeNativeProfile(dive, style), ...closings];
  return concatBytes([...records.map(({ data }) => data), encodeFinal(spec, RECORD_SIZE)]);
}

export function encodeDive(dive: SimulatedDive, spec: ShearwaterSpec, style: LogStyle): Uint8Array {
  return style.isNative ? encodeRecords(dive, spec, style) : encodeBlocks(dive, spec, style);
}
