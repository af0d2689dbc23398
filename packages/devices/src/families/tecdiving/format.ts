/** The first bytes of a header are the dive's entry in the list, and its fingerprint. */
export const ENTRY_SIZE = 7;
export const FIRST_YEAR = 2000;

export const HEADER = {
  start: 2,
  surfacePressure: 14,
  airTemperature: 17,
  duration: 23,
  avgDepth: 27,
  maxDepth: 29,
  sampleCount: 36,
  minTemperature: 41,
  maxTemperature: 42,
  interval: 47,
  size: 100,
} as const;

export const SAMPLE = { temperature: 0, ppO2: 1, depth: 2, setpoint: 4, size: 8 } as const;
