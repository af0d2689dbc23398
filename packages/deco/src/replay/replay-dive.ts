import {
  type Dive,
  type DiveWarning,
  Duration,
  depthToPressure,
  type Meters,
  omitAbsent,
  type Seconds,
} from "@dive/core";
import { buhlmannModelOf, type DecoSettings, readBuhlmannSettings } from "../ascent/settings.js";

import { DENSITY_OF_WATER, SURFACE_PRESSURE } from "../gas/environment.js";
import { checkedMix, ppO2At } from "../gas/mix.js";
import { Fields } from "../input/fields.js";
import { invalid, isWithin } from "../input/ranges.js";
import { addOxygen, addRamp, type OxygenTally } from "../oxygen/oxygen-load.js";
import { startOf } from "../plan/plan-dive.js";
import { depthText } from "../plan/wording.js";
import { GradientLimit } from "../tissues/gradient-limit.js";
import { MValues } from "../tissues/m-values.js";
import { type DiverState, freezeState, SURFACE_AIR } from "../tissues/state.js";
import { inspired, Tissues } from "../tissues/tissues.js";
import { sampleDepths } from "./depths.js";
import { LoggedBreathing } from "./logged-breathing.js";
import { LookAhead } from "./look-ahead.js";
import type { Replay, ReplayOptions, ReplaySample } from "./replay.js";

type Draft = { -readonly [Key in keyof ReplaySample]: ReplaySample[Key] };

/** A diver who has come back this shallow for this long is taken to breathe the air. */
const AT_SURFACE: Meters = 0.3;
const SURFACED_AFTER: Seconds = 60;
/** How far above the ceiling a diver may drift without a warning. */
const DEPTH_KEEPING: Meters = 0.5;
const UNFINISHED_BELOW: Meters = 3;
const IMPLAUSIBLE_PPO2 = 2;

/** The dive's own water where the options name none. Logs hold 0 and the like for unknown. */
function withWaterOf(dive: Dive, options: ReplayOptions, warnings: DiveWarning[]): ReplayOptions {
  const logged = (key: "surfacePressure" | "waterDensity", range: typeof SURFACE_PRESSURE) => {
    const value = dive[key];
    if (value === undefined || isWithin(value, range)) return value;
    warnings.push({
      code: "implausible-water",
      message: `The dive's ${key} of ${value} ${range.unit} is ignored`,
    });
    return undefined;
  };
  const hasSurface = options.altitude !== undefined || options.surfacePressure !== undefined;
  return {
    ...options,
    surfacePressure: hasSurface ? options.surfacePressure : logged("surfacePressure", SURFACE_PRESSURE),
    waterDensity: options.waterDensity ?? logged("waterDensity", DENSITY_OF_WATER),
  };
}

/** A diver who follows a log. */
class Follower {
  readonly tissues: Tissues;
  readonly oxygen: OxygenTally;
  readonly limit: GradientLimit;
  private depth: Meters = 0;
  private lastUnder = Number.POSITIVE_INFINITY;

  constructor(
    start: DiverState,
    private time: Seconds,
    private readonly breathing: LoggedBreathing,
    private readonly settings: DecoSettings,
  ) {
    this.tissues = Tissues.from(start);
    this.oxygen = { cns: start.cns, otu: 0 };
    this.limit = new GradientLimit(new MValues(buhlmannModelOf(settings)), settings);
  }

  moveTo(time: Seconds, depth: Meters): void {
    const { settings, breathing } = this;
    const span = time - this.time;
    const from = depthToPressure(this.depth, settings);
    const to = depthToPressure(depth, settings);
    const isUnder = Math.max(depth, this.depth) > AT_SURFACE;
    const breath = !isUnder && time - this.lastUnder > SURFACED_AFTER ? SURFACE_AIR : breathing.breath;
    this.tissues.breathe(breath, from - settings.waterVapour, to - settings.waterVapour, span);
    const measured = breath === SURFACE_AIR ? undefined : breathing.measured;
    if (measured === undefined) addOxygen(this.oxygen, breath, from, to, span);
    else addRamp(this.oxygen, measured, measured, span);
    if (isUnder) breathing.spend(span);
    if (isUnder) this.lastUnder = time;
    this.time = time;
    this.depth = depth;
  }

  read(): Draft {
    const { time, depth, tissues, limit, settings } = this;
    const { breath, measured } = this.breathing;
    const { surfacePressure } = settings;
    const pressure = depthToPressure(depth, settings);
    const ceiling = limit.track(tissues) > 0 ? limit.ceiling(tissues) : 0;
    const sample: Draft = {
      time,
      depth,
      ceiling,
      gf99: limit.mValues.gradient(tissues, pressure),
      surfaceGf: limit.mValues.gradient(tissues, surfacePressure),
      ppO2: measured ?? ppO2At(breath, pressure),
      cns: this.oxygen.cns,
      otu: this.oxygen.otu,
      n2: tissues.n2.slice(),
      he: tissues.he.slice(),
    };
    const breathed = inspired(breath, pressure - settings.waterVapour);
    const ndl =
      ceiling > 0 ? 0 : limit.mValues.noStopTime(tissues, breathed, surfacePressure, settings.gfHigh);
    if (Number.isFinite(ndl)) sample.ndl = ndl;
    return sample;
  }
}

function addAscent(sample: Draft, ahead: LookAhead, tissues: Tissues): void {
  const tts = ahead.timeToSurface(tissues, sample.depth);
  if (tts === undefined) return;
  sample.tts = tts;
  if (ahead.stopTime === 0) return;
  sample.stopDepth = ahead.stopDepth;
  sample.stopTime = ahead.stopTime;
}

function findings(samples: readonly ReplaySample[], hasTts: boolean, settings: DecoSettings) {
  const warnings: DiveWarning[] = [];
  const at = ({ time }: ReplaySample) => `At ${Duration.fromSeconds(time).format()}`;
  const above = ({ ceiling, depth }: ReplaySample) => ceiling - depth;
  const worst = samples.reduce((most, sample) => (above(sample) > above(most) ? sample : most));
  if (above(worst) > DEPTH_KEEPING) {
    warnings.push({
      code: "ceiling",
      message: `${at(worst)} the diver is ${depthText(above(worst), settings)} above the ceiling`,
    });
  }
  const rich = samples.find(({ ppO2 }) => ppO2 > IMPLAUSIBLE_PPO2);
  if (rich) {
    const message = `${at(rich)} the ppO2 is ${rich.ppO2.toFixed(2)} bar. If the logged gas is wrong, so is the replay`;
    warnings.push({ code: "implausible-gas", message });
  }
  const endless = hasTts && samples.find(({ tts }) => tts === undefined);
  if (endless) warnings.push({ code: "endless-deco", message: `${at(endless)} a stop would never clear` });
  const lastDepth = samples.at(-1)?.depth ?? 0;
  if (lastDepth > UNFINISHED_BELOW) {
    warnings.push({ code: "unfinished", message: `The profile ends at ${depthText(lastDepth, settings)}` });
  }
  const maxCeiling = samples.reduce((most, { ceiling }) => Math.max(most, ceiling), 0);
  return { warnings, maxCeiling, maxViolation: Math.max(0, above(worst)) };
}

/**
 * Replays a logged dive: ceiling, NDL, TTS, tissue loads, CNS and OTU at each sample.
 *
 * A freedive, a dive without depths and a semi-closed dive without ppO2 are refused as `unsupported`.
 * Whatever had to be assumed is in `warnings`.
 *
 * @example
 * const dive = scheduleToDive(planDive({ tanks: [{ o2: 0.21 }], segments: [{ depth: 40, time: 1200 }] }));
 * replayDive(dive, { gfLow: 0.4, gfHigh: 0.85 }).maxCeiling;
 */
export function replayDive(dive: Dive, options: ReplayOptions = {}): Replay {
  if (!Array.isArray(dive?.samples) || !Array.isArray(dive.gases)) {
    throw invalid("dive", "expected a dive with samples and gases");
  }
  const assumptions: DiveWarning[] = [];
  const fields = new Fields(withWaterOf(dive, options, assumptions));
  const settings = readBuhlmannSettings(fields);
  const gas = fields.raw("gas");
  const hasTts = fields.flag("tts", true);
  const start = startOf(fields.optionalObject("previous"), settings, { isLogged: true });
  fields.rejectUnknown();

  const depths = sampleDepths(dive.samples);
  const breathing = new LoggedBreathing(dive, gas === undefined ? undefined : checkedMix(gas), assumptions);
  const diver = new Follower(start.state, Math.min(0, dive.samples[0]?.time ?? 0), breathing, settings);
  const ahead = hasTts ? new LookAhead(breathing, diver.limit, settings) : undefined;
  const samples = dive.samples.map((logged, index) => {
    diver.moveTo(logged.time, depths[index] ?? 0);
    breathing.follow(logged, index);
    const sample = diver.read();
    if (ahead) addAscent(sample, ahead, diver.tissues);
    return sample;
  });

  const { cns, otu } = diver.oxygen;
  const { warnings, maxCeiling, maxViolation } = findings(samples, hasTts, settings);
  return omitAbsent({
    samples,
    maxCeiling,
    maxViolation,
    cns,
    otu,
    state: freezeState(diver.tissues, { cns, otu: start.state.otu + otu }, 0, start.state.nuclei),
    surfaceInterval: start.surfaceInterval,
    warnings: [...assumptions, ...warnings],
    settings,
  });
}
