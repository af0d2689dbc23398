// The part of the FIT profile that dives use: message numbers, and each message's field numbers.

/** `.FIT` */
export const SIGNATURE = [0x2e, 0x46, 0x49, 0x54] as const;
export const SIGNATURE_OFFSET = 8;
/** FIT counts seconds from 1989-12-31 UTC, which is this Unix time. */
export const FIT_EPOCH = 631_065_600;
export const DEGREES_PER_SEMICIRCLE = 180 / 2 ** 31;

export const MESSAGE = {
  fileId: 0,
  deviceSettings: 2,
  sport: 12,
  session: 18,
  lap: 19,
  record: 20,
  event: 21,
  device: 23,
  activity: 34,
  sensor: 147,
  timeCorrelation: 162,
  diveSettings: 258,
  gas: 259,
  summary: 268,
  tankReading: 319,
  tankSummary: 323,
} as const;

export const TIMESTAMP = 253;
export const MESSAGE_INDEX = 254;

export const FILE_ID = { type: 0, manufacturer: 1, product: 2, serial: 3, productName: 8 } as const;
export const DEVICE_SETTINGS = { utcOffset: 1, timeOffset: 2 } as const;
export const SPORT = { sport: 0, subSport: 1, name: 3 } as const;
export const DEVICE = { index: 0, manufacturer: 2, serial: 3, product: 4, firmware: 5 } as const;
export const ACTIVITY = { localTime: 5 } as const;
export const TIME_CORRELATION = { localTime: 3 } as const;
export const EVENT = { event: 0, type: 1, data: 3 } as const;
export const GAS = { helium: 0, oxygen: 1, status: 2, mode: 3 } as const;
export const TANK_READING = { sensor: 0, pressure: 1 } as const;
export const TANK_SUMMARY = { sensor: 0, startPressure: 1, endPressure: 2, gasUsed: 3 } as const;

/** A position is a latitude, with its longitude in the next field. */
export const SESSION = {
  start: 2,
  entry: 3,
  sport: 5,
  subSport: 6,
  exit: 38,
  maxTemperature: 58,
  minTemperature: 150,
} as const;

export const RECORD = {
  position: 0,
  heartRate: 3,
  temperature: 13,
  absolutePressure: 91,
  depth: 92,
  stopDepth: 93,
  stopTime: 94,
  tts: 95,
  ndl: 96,
  cns: 97,
  nitrogenLoad: 98,
  gasTime: 123,
  pressureSac: 124,
  volumeSac: 125,
  rmv: 126,
  verticalSpeed: 127,
  ppO2: 129,
} as const;

export const DIVE_SETTINGS = {
  model: 1,
  gfLow: 2,
  gfHigh: 3,
  water: 4,
  density: 5,
  ppO2Warning: 6,
  ppO2Critical: 7,
  ppO2Deco: 8,
} as const;

/** Fields of the dive settings. */
export const SETPOINTS = {
  low: { switchMode: 22, setpoint: 23, switchDepth: 24 },
  high: { switchMode: 25, setpoint: 26, switchDepth: 27 },
} as const;

export const SUMMARY = {
  subject: 0,
  avgDepth: 2,
  maxDepth: 3,
  surfaceInterval: 4,
  startCns: 5,
  endCns: 6,
  startNitrogen: 7,
  endNitrogen: 8,
  otu: 9,
  number: 10,
  bottomTime: 11,
  pressureSac: 12,
  volumeSac: 13,
  rmv: 14,
} as const;

export const SENSOR = {
  id: 0,
  name: 2,
  enabled: 3,
  kind: 52,
  units: 74,
  workPressure: 75,
  size: 77,
} as const;

export const GARMIN = 1;
export const DIVING = 53;
export const TANK_TRANSMITTER = 28;
export const PRESSURE_UNITS = { psi: 0, bar: 2 } as const;
export const EVENT_KIND = { alert: 56, gasSwitch: 57 } as const;
