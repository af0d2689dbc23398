import type { Bar, Seconds } from "@dive/core";
import { type Breath, nitrogenOf } from "../gas/mix.js";
import { COMPARTMENTS, HE_RATES, N2_RATES, perCompartment } from "./coefficients.js";

/** For one duration: how much of a step in inspired pressure each compartment takes up, and how much of a ramp. */
interface Uptake {
  readonly step: readonly number[];
  readonly ramp: readonly number[];
}

const CACHED_DURATIONS = 512;
const uptakes = /* @__PURE__ */ new Map<Seconds, { n2: Uptake; he: Uptake }>();

function uptakeOf(rates: readonly number[], time: Seconds): Uptake {
  const step = perCompartment();
  const ramp = perCompartment();
  for (let index = 0; index < COMPARTMENTS; index++) {
    const exponent = (rates[index] ?? 0) * time;
    const share = -Math.expm1(-exponent);
    step[index] = share;
    ramp[index] = exponent > 0 ? 1 - share / exponent : 0;
  }
  return { step, ramp };
}

/** Plans and logs repeat a few durations, so their exponentials are kept. */
function uptakeOver(time: Seconds) {
  let uptake = uptakes.get(time);
  if (!uptake) {
    if (uptakes.size >= CACHED_DURATIONS) uptakes.clear();
    uptake = { n2: uptakeOf(N2_RATES, time), he: uptakeOf(HE_RATES, time) };
    uptakes.set(time, uptake);
  }
  return uptake;
}

/** Schreiner's equation, which is Haldane's where `from` equals `to`. */
function load(pressures: number[], { step, ramp }: Uptake, from: Bar, to: Bar): void {
  const change = to - from;
  for (let index = 0; index < COMPARTMENTS; index++) {
    const pressure = pressures[index] ?? 0;
    const loaded = pressure + (from - pressure) * (step[index] ?? 0) + change * (ramp[index] ?? 0);
    // Rounding can take an emptied compartment a hair below 0.
    pressures[index] = Math.max(0, loaded);
  }
}

/** What a fraction of the mix is multiplied by to give its inspired pressure. */
function inspiredScale({ gas, setpoint }: Breath, dryPressure: Bar): Bar {
  if (setpoint === 0) return dryPressure;
  return gas.o2 < 1 ? Math.max(0, dryPressure - setpoint) / (1 - gas.o2) : 0;
}

export interface Inspired {
  readonly n2: Bar;
  readonly he: Bar;
}

export function inspired(breath: Breath, dryPressure: Bar): Inspired {
  const scale = inspiredScale(breath, dryPressure);
  return { n2: scale * nitrogenOf(breath.gas), he: scale * breath.gas.he };
}

/** The working copy of the inert gas pressures. Its pressures are ambient pressure less water vapour. */
export class Tissues {
  private constructor(
    readonly n2: number[],
    readonly he: number[],
  ) {}

  static from(state: { readonly n2: readonly Bar[]; readonly he: readonly Bar[] }): Tissues {
    const tissues = new Tissues(perCompartment(), perCompartment());
    for (let index = 0; index < COMPARTMENTS; index++) {
      tissues.n2[index] = state.n2[index] ?? 0;
      tissues.he[index] = state.he[index] ?? 0;
    }
    return tissues;
  }

  copy(): Tissues {
    return new Tissues(this.n2.slice(), this.he.slice());
  }

  /** Breathes for `time` while the dry pressure changes steadily. */
  breathe(breath: Breath, from: Bar, to: Bar, time: Seconds): void {
    if (time <= 0) return;
    const { gas, setpoint } = breath;
    if ((from - setpoint) * (to - setpoint) < 0) {
      // Shallower than its setpoint a loop holds no inert gas, so the ramp has a bend.
      const first = (time * (setpoint - from)) / (to - from);
      this.breathe(breath, from, setpoint, first);
      this.breathe(breath, setpoint, to, time - first);
      return;
    }
    const start = inspiredScale(breath, from);
    const end = inspiredScale(breath, to);
    const nitrogen = nitrogenOf(gas);
    const uptake = uptakeOver(time);
    load(this.n2, uptake.n2, start * nitrogen, end * nitrogen);
    load(this.he, uptake.he, start * gas.he, end * gas.he);
  }

  /** A compartment's nitrogen after `time` at constant depth. */
  n2After(index: number, { n2 }: Inspired, time: Seconds): Bar {
    return n2 + ((this.n2[index] ?? 0) - n2) * Math.exp(-(N2_RATES[index] ?? 0) * time);
  }

  /** A compartment's helium after `time` at constant depth. */
  heAfter(index: number, { he }: Inspired, time: Seconds): Bar {
    const gap = (this.he[index] ?? 0) - he;
    return gap === 0 ? he : he + gap * Math.exp(-(HE_RATES[index] ?? 0) * time);
  }

  /** When a compartment that gains helium faster than it loses nitrogen is fullest. 0 where it has no such peak. */
  peakTime(index: number, breathed: Inspired): Seconds {
    const heRate = HE_RATES[index] ?? 0;
    const n2Rate = N2_RATES[index] ?? 0;
    const gain = heRate * (breathed.he - (this.he[index] ?? 0));
    const loss = n2Rate * ((this.n2[index] ?? 0) - breathed.n2);
    return loss > 0 && gain > loss ? Math.log(gain / loss) / (heRate - n2Rate) : 0;
  }
}
