import type { Gas, Meters, Seconds } from "@dive/core";
import { checkedMix, readBreath } from "../gas/mix.js";
import { Fields } from "../input/fields.js";
import { DEPTH } from "../input/ranges.js";
import type { BuhlmannModel } from "../tissues/coefficients.js";
import { GradientLimit } from "../tissues/gradient-limit.js";
import { MValues } from "../tissues/m-values.js";
import type { Position } from "../tissues/readings.js";
import { type DiverState, readState } from "../tissues/state.js";
import { Tissues } from "../tissues/tissues.js";
import { ascendByGradient } from "./ascend.js";
import { Diver, type Source } from "./diver.js";
import { deepestSwitch, type Switch, worthwhile } from "./gas-switches.js";
import { buhlmannModelOf, type DecoOptions, type DecoSettings, readBuhlmannSettings } from "./settings.js";

/** Options of {@link timeToSurface}. */
export interface TimeToSurfaceOptions extends DecoOptions {
  /** The default is `"zhl16c"`. */
  readonly model?: BuhlmannModel;
  /** Mixes to switch to on open circuit, each at the deepest stop that `decoPpO2` and `maxEnd` allow. */
  readonly gases?: readonly Gas[];
  /** The deepest ceiling in metres that gfLow has given on this dive. The default is the present one. */
  readonly deepestCeiling?: Meters;
}

export function switchesAmong(gases: readonly Gas[], current: Source, settings: DecoSettings): Switch[] {
  if (current.setpoint > 0) return [];
  const candidates = gases.map((gas, tank) =>
    deepestSwitch({ tank, gas, setpoint: 0 }, settings.decoPpO2, settings),
  );
  return worthwhile(candidates, current.gas, settings);
}

/** The tank number of a source that is not among the gases to switch to. */
export const UNLISTED = -1;

/**
 * TTS: the seconds that an ascent from here takes, with its stops and gas switches.
 *
 * @example
 * timeToSurface(saturatedState(), { depth: 18, gas: { o2: 0.21, he: 0 } }); // 120
 */
export function timeToSurface(
  state: DiverState,
  position: Position,
  options: TimeToSurfaceOptions = {},
): Seconds {
  const fields = new Fields(options);
  const settings = readBuhlmannSettings(fields);
  const gases = fields.list("gases", 50).map((gas, index) => checkedMix(gas, `gases[${index}]`));
  const limit = new GradientLimit(new MValues(buhlmannModelOf(settings)), settings);
  limit.anchor = fields.number("deepestCeiling", DEPTH, 0);
  fields.rejectUnknown();
  const at = new Fields(position, "position");
  const source = { tank: UNLISTED, ...readBreath(at) };
  const diver = new Diver(settings, Tissues.from(readState(state)), source, at.number("depth", DEPTH));
  ascendByGradient(diver, limit, { target: 0, switches: switchesAmong(gases, source, settings) });
  return diver.runtime;
}
