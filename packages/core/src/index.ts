/**
 * The dive model, units, gas and water physics, statistics and the error class of all `@dive` packages.
 * @module
 */
export {
  DiveError,
  type DiveErrorCode,
  type DiveErrorOptions,
  type DiveWarning,
  isDiveError,
} from "./dive-error.js";
export { AIR, gasName, isSameMix, parseGas } from "./gas.js";
export type { Conditions, Dive, Gas, GasUse, Site, Tank, Trip, Weight } from "./model/dive.js";
export { diveId } from "./model/dive-id.js";
export { omitAbsent } from "./model/omit-absent.js";
export type {
  Bar,
  Celsius,
  Fraction,
  Kilograms,
  Liters,
  Meters,
  Seconds,
  UnitSystem,
  WallClock,
} from "./model/quantities.js";
export type { ClockPair, Computer, Recording } from "./model/recording.js";
export type { DiveEvent, DiveMode, EventSeverity, EventType, Sample, TankPressure } from "./model/sample.js";
export {
  type CalendarTime,
  isWallClock,
  wallClockFromCalendar,
  wallClockFromSeconds,
  wallClockToCalendar,
  wallClockToSeconds,
} from "./model/wall-clock.js";
export { type DiveSummary, summarizeDive } from "./statistics/dive-summary.js";
export {
  type LogbookStatistics,
  logbookStatistics,
  type Spread,
  type Statistics,
  type YearStatistics,
} from "./statistics/logbook-statistics.js";
export type { TankUse } from "./statistics/tank-use.js";
export { Depth } from "./units/depth.js";
export { Duration } from "./units/duration.js";
export { Mass } from "./units/mass.js";
export { Pressure } from "./units/pressure.js";
export { Temperature } from "./units/temperature.js";
export { Volume } from "./units/volume.js";
export { depthToPressure, pressureToDepth, SEA_LEVEL_PRESSURE, WATER_DENSITY, type Water } from "./water.js";
