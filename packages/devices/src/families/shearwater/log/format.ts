// Where things are in a dive. docs/protocols/shearwater.md describes each field.

export const BLOCK_SIZE = 128;
export const RECORD_SIZE = 32;

/** The first two bytes of a block. */
export const MARK = { opening: 0xffff, closing: 0xfffe, final: 0xfffd } as const;

/** The first byte of a native record. Openings and closings add their number from 0 to 9. */
export const RECORD = {
  sample: 0x01,
  freedive: 0x02,
  avelo: 0x03,
  opening: 0x10,
  closing: 0x20,
  event: 0x30,
  morePressures: 0xe1,
  final: 0xff,
} as const;

/** An opening record's number, the offset in it, and the offset in the opening block if that has the field. */
export type Place = readonly [record: number, offset: number, blockOffset?: number];

export const HEADER = {
  number: [0, 2, 2],
  gfLow: [0, 4, 4],
  gfHigh: [0, 5, 5],
  units: [0, 8, 8],
  battery: [0, 9, 9],
  start: [0, 12, 12],
  lowSetpoint: [0, 17, 17],
  highSetpoint: [0, 18, 18],
  firmware: [0, 19, 19],
  surfacePressure: [1, 16, 47],
  decoModel: [2, 18, 67],
  conservatism: [2, 19, 68],
  waterDensity: [3, 3, 83],
  surfacingGf: [3, 5, 85],
  calibratedCells: [3, 6, 86],
  mode: [4, 1, 112],
  batteryType: [4, 9, 120],
  logVersion: [4, 16, 127],
  gasesOn: [4, 17],
  transmitterMode: [4, 28],
  gasTimeSources: [4, 29],
  interval: [5, 23],
  utcOffset: [5, 26],
  daylightSaving: [5, 30],
  satelliteFix: [9, 16],
  latitude: [9, 21],
  longitude: [9, 25],
} as const satisfies Record<string, Place>;

export const GAS_SLOTS = 10;
export const FIRST_DILUENT_SLOT = 5;
export const oxygenPlace = (slot: number): Place => [0, 20 + slot, 20 + slot];
export const heliumPlace = (slot: number): Place =>
  slot < 2 ? [0, 30 + slot, 30 + slot] : [1, slot - 1, 30 + slot];
export const calibrationPlace = (cell: number): Place => [3, 7 + 2 * cell, 87 + 2 * cell];

export const TRANSMITTERS: readonly { serialSince: number; serial: Place; name: Place }[] = [
  { serialSince: 9, serial: [5, 1], name: [6, 20] },
  { serialSince: 9, serial: [5, 10], name: [6, 23] },
  { serialSince: 13, serial: [6, 25], name: [7, 2] },
  { serialSince: 13, serial: [7, 4], name: [7, 12] },
];

/** The log version from which a feature is there. */
export const SINCE = {
  transmitters: 7,
  batteryType: 7,
  mode: 8,
  interval: 9,
  utcOffset: 9,
  fourTransmitters: 13,
  wiredSensors: 14,
  position: 17,
} as const;

export const CLOSING = { maxDepth: 4, duration: 6 } as const;
export const FINAL = { serial: 2, firmware: 10, model: 13 } as const;

/** Offsets in a sample. In a native record the sample starts after the type byte. */
export const SAMPLE = {
  depth: 0,
  stopDepth: 2,
  tts: 4,
  ppO2: 6,
  o2: 7,
  he: 8,
  minutes: 9,
  status: 11,
  cells: [12, 14, 15],
  temperature: 13,
  setpoint: 18,
  secondPressure: 19,
  gasTime: 21,
  cns: 22,
  firstPressure: 27,
} as const;

export const STATUS = { noCells: 0x02, highSetpoint: 0x04, semiClosed: 0x08, openCircuit: 0x10 } as const;

/** Offsets in a record of further pressures, for T3 and T4 and for the wired diluent and oxygen sensors. */
export const MORE_PRESSURES = { transmitters: [1, 3], wired: [5, 7] } as const;

export const FREEDIVE_SAMPLE = { size: 8, pressure: 1, temperature: 3 } as const;
export const EVENT = { code: 1, bearing: 8, kind: 12, tagCode: 38, noBearing: 0xffffffff } as const;
