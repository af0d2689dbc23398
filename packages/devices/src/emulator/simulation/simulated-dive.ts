import type { Bar, Celsius, DiveMode, Fraction, Gas, Liters, Meters, Seconds, WallClock } from "@dive/core";

/** Everything that some computer might log at one moment. An encoder takes what its format has room for. */
export interface SimulatedSample {
  /** Seconds since the start. The first sample is at one interval. */
  readonly time: Seconds;
  /** Metres, to a centimetre. */
  readonly depth: Meters;
  /** °C, to a tenth. */
  readonly temperature: Celsius;
  /** Index of the gas being breathed. */
  readonly gas: number;
  /** Whether the diver is on a rebreather's loop. */
  readonly isOnLoop: boolean;
  /** Bar in each tank. */
  readonly pressures: readonly Bar[];
  /** Bar; 0 off the loop. */
  readonly setpoint: Bar;
  /** Bar of oxygen being breathed. */
  readonly ppO2: Bar;
  /** Bar as three cells read it. */
  readonly cells: readonly Bar[];
  /** From 0 to 1. */
  readonly cns: Fraction;
  /** Seconds, in whole minutes up to 99; 0 during decompression. */
  readonly ndl: Seconds;
  /** Metres; 0 with no stop. */
  readonly stopDepth: Meters;
  /** Seconds, in whole minutes; 0 with no stop. */
  readonly stopTime: Seconds;
  /** Seconds, in whole minutes. */
  readonly tts: Seconds;
  /** Seconds of gas left, in whole minutes up to 99. */
  readonly rbt: Seconds;
  /** Beats per minute. */
  readonly heartRate: number;
  /** Degrees. */
  readonly bearing: number;
  /** Set on one sample each, so that every dive has events. */
  readonly event?: "bookmark" | "fast-ascent";
}

/** A tank of a simulated dive. It holds the gas of the same index. */
export interface SimulatedTank {
  /** Litres of water. */
  readonly volume: Liters;
  /** Bar. */
  readonly workPressure: Bar;
  /** Bar. */
  readonly startPressure: Bar;
  /** Bar. */
  readonly endPressure: Bar;
}

/** A believable dive for an emulator to encode. */
export interface SimulatedDive {
  /** From 1. */
  readonly number: number;
  /** The local start, on a whole minute. It is later for a higher number. */
  readonly start: WallClock;
  /** Seconds ahead of UTC. */
  readonly utcOffset: Seconds;
  /** How it was dived. */
  readonly mode: DiveMode;
  /** Seconds between samples. */
  readonly interval: Seconds;
  /** Seconds; the time of the last sample. */
  readonly duration: Seconds;
  /** Metres. */
  readonly maxDepth: Meters;
  /** Metres. */
  readonly avgDepth: Meters;
  /** °C. */
  readonly minTemperature: Celsius;
  /** °C. */
  readonly maxTemperature: Celsius;
  /** °C. */
  readonly airTemperature: Celsius;
  /** Bar. */
  readonly surfacePressure: Bar;
  /** kg/m³. */
  readonly waterDensity: number;
  /** Degrees north. */
  readonly latitude: number;
  /** Degrees east. */
  readonly longitude: number;
  /** The first is breathed from the start. */
  readonly gases: readonly Gas[];
  /** One for each gas. */
  readonly tanks: readonly SimulatedTank[];
  /** The profile. */
  readonly samples: readonly SimulatedSample[];
}

/** What a format can hold. A dive that would need more becomes a plain reef dive. */
export interface SimulationOptions {
  /** Whole seconds between samples. The default is 10. */
  readonly interval?: Seconds;
  /** The modes that the model has. The default is all. */
  readonly modes?: readonly DiveMode[];
  /** The most gases in a dive. The default is 3. */
  readonly maxGases?: number;
  /** Whether it knows helium. The default is true. */
  readonly helium?: boolean;
}
