// A deliberately plain Bühlmann planner: one second at a time, nothing solved and nothing cached.
// It shares only the table of coefficients with the real one. Depths and travel times must be whole.
import { HE_A, HE_B, HE_HALF_TIMES, N2_A, N2_B, N2_HALF_TIMES } from "../tissues/coefficients.js";

export interface PlainGas {
  readonly o2: number;
  readonly he: number;
  readonly switchDepth?: number;
}

export interface PlainDive {
  readonly gfLow: number;
  readonly gfHigh: number;
  readonly lastStop: number;
  readonly minStopTime: number;
  readonly gasSwitchTime: number;
  /** The first is the bottom gas. */
  readonly tanks: readonly [PlainGas, ...PlainGas[]];
  readonly segments: readonly [{ readonly depth: number; readonly time: number; readonly setpoint?: number }];
}

interface Body {
  cells: { index: number; n2: number; he: number }[];
  depth: number;
  time: number;
  gas: PlainGas;
  setpoint: number;
  anchor: number;
}

const SURFACE = 1.01325;
const VAPOUR = 0.0627;
const BAR_PER_METER = 1025 * 9.80665e-5;
const DESCENT_PER_SECOND = 20 / 60;
const ASCENT_PER_SECOND = 10 / 60;
export const PLAIN_RATES = { descentRate: 20, ascentRate: 10 };

const pressureAt = (depth: number) => SURFACE + depth * BAR_PER_METER;
const at = (table: readonly number[], index: number) => table[index] ?? Number.NaN;
const copyOf = (body: Body): Body => ({ ...body, cells: body.cells.map((cell) => ({ ...cell })) });

function oneSecond(body: Body, toDepth: number): void {
  const { gas, setpoint } = body;
  const dry = pressureAt((body.depth + toDepth) / 2) - VAPOUR;
  const inert = setpoint > 0 ? Math.max(0, dry - setpoint) : dry * (1 - gas.o2);
  const helium = gas.he === 0 ? 0 : (inert * gas.he) / (1 - gas.o2);
  for (const cell of body.cells) {
    cell.n2 += (inert - helium - cell.n2) * (1 - 2 ** (-1 / 60 / at(N2_HALF_TIMES, cell.index)));
    cell.he += (helium - cell.he) * (1 - 2 ** (-1 / 60 / at(HE_HALF_TIMES, cell.index)));
  }
  body.depth = toDepth;
  body.time++;
}

function ceilingAt(body: Body, gf: number): number {
  const tolerated = body.cells.map(({ index, n2, he }) => {
    const a = (at(N2_A.zhl16c, index) * n2 + at(HE_A, index) * he) / (n2 + he);
    const b = (at(N2_B, index) * n2 + at(HE_B, index) * he) / (n2 + he);
    return (n2 + he - a * gf) / (gf / b + 1 - gf);
  });
  return (Math.max(...tolerated) - SURFACE) / BAR_PER_METER;
}

function tolerates(body: Body, depth: number, { gfLow, gfHigh }: PlainDive): boolean {
  return ceilingAt(body, gfHigh + (gfLow - gfHigh) * Math.min(1, depth / body.anchor)) <= depth;
}

function stay(body: Body, seconds: number): void {
  for (let second = 0; second < seconds; second++) oneSecond(body, body.depth);
}

function swim(body: Body, to: number): Body {
  const from = body.depth;
  const seconds = Math.round(Math.abs(to - from) / (to > from ? DESCENT_PER_SECOND : ASCENT_PER_SECOND));
  for (let second = 1; second <= seconds; second++) oneSecond(body, from + ((to - from) * second) / seconds);
  return body;
}

function ascend(body: Body, dive: PlainDive, withStops: boolean) {
  const stops = [];
  let brokeCeiling = false;
  while (body.depth > 0) {
    const arrival = body.time;
    const usable = dive.tanks.filter(
      ({ switchDepth = -1 }) => switchDepth >= body.depth && body.setpoint === 0,
    );
    const richest = usable.reduce((best, gas) => (gas.o2 > best.o2 ? gas : best), body.gas);
    if (richest !== body.gas) {
      body.gas = richest;
      stay(body, dive.gasSwitchTime);
    }
    const next = body.depth <= dive.lastStop ? 0 : 3 * Math.ceil(body.depth / 3) - 3;
    while (withStops && !(tolerates(body, next, dive) && tolerates(swim(copyOf(body), next), next, dive))) {
      do stay(body, 1);
      while ((body.time - arrival) % dive.minStopTime !== 0);
    }
    if (body.time > arrival) stops.push({ depth: body.depth, time: body.time - arrival });
    swim(body, next);
    if (!tolerates(body, next, dive) && !tolerates(body, 0, dive)) brokeCeiling = true;
  }
  return { runtime: body.time, stops, brokeCeiling };
}

function surface(body: Body, dive: PlainDive) {
  body.anchor = Math.max(body.anchor, ceilingAt(body, dive.gfLow));
  const direct = ascend(copyOf(body), dive, false);
  return direct.brokeCeiling ? ascend(copyOf(body), dive, true) : direct;
}

function freshBody({ tanks, segments }: PlainDive): Body {
  const cells = N2_HALF_TIMES.map((_, index) => ({ index, n2: 0.79 * (SURFACE - VAPOUR), he: 0 }));
  return {
    cells,
    depth: 0,
    time: 0,
    gas: tanks[0],
    setpoint: segments[0].setpoint ?? 0,
    anchor: 1 / BAR_PER_METER,
  };
}

export function plainPlan(dive: PlainDive) {
  const body = swim(freshBody(dive), dive.segments[0].depth);
  stay(body, dive.segments[0].time - body.time);
  const { runtime, stops } = surface(body, dive);
  return { runtime, stops };
}

/** The ceiling to within a centimetre, and if asked the time to surface, at each sample. */
export function plainReplay(
  dive: PlainDive,
  samples: readonly { time: number; depth: number; gas?: number }[],
  withTts: boolean,
) {
  const body = freshBody(dive);
  return samples.map(({ time, depth, gas }) => {
    while (body.time < time) oneSecond(body, body.depth + (depth - body.depth) / (time - body.time));
    body.gas = dive.tanks[gas ?? -1] ?? body.gas;
    body.anchor = Math.max(body.anchor, ceilingAt(body, dive.gfLow));
    let [shallow, ceiling] = [0, tolerates(body, 0, dive) ? 0 : body.anchor];
    while (ceiling - shallow > 0.01) {
      const middle = (shallow + ceiling) / 2;
      if (tolerates(body, middle, dive)) ceiling = middle;
      else shallow = middle;
    }
    return { ceiling, tts: withTts ? surface(body, dive).runtime - time : undefined };
  });
}
