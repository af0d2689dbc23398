/**
 * Bühlmann and VPM-B decompression, oxygen load, gas use, dive plans and the replay of logged dives.
 * It is not validated for real dives.
 * @module
 */
export type { SegmentKind, SwitchReason } from "./ascent/diver.js";
export type { AscentBand, DecoModel, DecoOptions, DecoSettings } from "./ascent/settings.js";
export { type TimeToSurfaceOptions, timeToSurface } from "./ascent/time-to-surface.js";
export { type BottomTime, type BottomTimeLimits, longestBottomTime } from "./explore/bottom-time.js";
export { type Contingency, type ContingencyOptions, contingencyPlans } from "./explore/contingencies.js";
export { type MinimumGas, type MinimumGasOptions, minimumGas } from "./explore/minimum-gas.js";
export { type NdlRow, type NdlTableOptions, ndlTable } from "./explore/ndl-table.js";
export { altitudePressure, type Environment, waterVapourPressure } from "./gas/environment.js";
export { type Breathing, longGasName } from "./gas/mix.js";
export {
  depthForNarcosis,
  equivalentNarcoticDepth,
  type NarcosisOptions,
  type NarcoticValues,
} from "./gas/narcosis.js";
export {
  type BestMixOptions,
  bestMix,
  gasDensity,
  maxOperatingDepth,
  minOperatingDepth,
} from "./gas/operating-range.js";
export {
  type FilledTank,
  gasUsed,
  pressureAfterUse,
  type Stretch,
  tankContents,
  tankReserve,
} from "./gas/tank-contents.js";
export { NOT_VALIDATED } from "./notice.js";
export { cnsAfterRest, type OxygenLoad, oxygenLoad } from "./oxygen/oxygen-load.js";
export type {
  OxygenBreaks,
  Plan,
  PlanLevel,
  PlanTank,
  PreviousDive,
  SafetyStop,
  TankRole,
  Timing,
} from "./plan/plan.js";
export { planDive } from "./plan/plan-dive.js";
export type {
  GasSwitch,
  PlanWarning,
  PlanWarningCode,
  Schedule,
  ScheduleSegment,
  ScheduleTank,
  Stop,
  StopControl,
  TankSupply,
} from "./plan/schedule.js";
export { decoModelName, type ScheduleToDiveOptions, scheduleToDive } from "./plan/to-dive.js";
export type { Replay, ReplayOptions, ReplaySample } from "./replay/replay.js";
export { replayDive } from "./replay/replay-dive.js";
export { type Residual, replayDives, replayInLog, residualAfter } from "./replay/series.js";
export type { BuhlmannModel } from "./tissues/coefficients.js";
export { type DivingHistory, type NoFlyOptions, type NoFlyTime, noFlyTime } from "./tissues/no-fly.js";
export {
  type CompartmentLoad,
  ceiling,
  controllingCompartment,
  gf99,
  type ModelOptions,
  mValues,
  noStopLimit,
  type Position,
  surfaceGf,
} from "./tissues/readings.js";
export {
  afterLeg,
  afterSurfaceInterval,
  type DiverState,
  type Leg,
  type NucleusGrowth,
  restoreState,
  saturatedState,
  saveState,
} from "./tissues/state.js";
