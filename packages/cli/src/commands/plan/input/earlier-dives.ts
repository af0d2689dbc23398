import {
  type Dive,
  isWallClock,
  SEA_LEVEL_PRESSURE,
  type WallClock,
  wallClockFromSeconds,
  wallClockToSeconds,
} from "@dive/core";
import { altitudePressure, type PreviousDive, residualAfter, saturatedState } from "@dive/deco";
import { UsageError } from "../../../errors.js";
import { readDives } from "../../../input/read-dives.js";
import { selectDives } from "../../../input/select-dives.js";
import { counted, note, type Terminal } from "../../../terminal/terminal.js";
import type { PlanFlags } from "./flags.js";
import { readTime } from "./quantities.js";
import type { Request } from "./request.js";

/** How the first planned dive begins. */
export interface Beginning {
  readonly previous?: PreviousDive;
  /** Whether the interval of `previous` runs from coming up to altitude, and not from a dive. */
  readonly hasArrived?: boolean;
  readonly start?: WallClock;
  /** What had to be assumed. It bears on every schedule of the series, so each one carries it. */
  readonly doubts: readonly string[];
}

/** In bar: more than the weather changes, and about 400 m of altitude. */
const OTHER_ALTITUDE = 0.05;

function readStart(text: string | undefined): WallClock | undefined {
  const start = text?.replace(" ", "T").replace(/T\d\d:\d\d$/, "$&:00");
  if (start === undefined || isWallClock(start)) return start;
  throw new UsageError(`--start: expected a time such as 2026-05-03T14:30, got "${text}"`);
}

function plannedSurface({ dives, settings }: Request): number {
  const { surfacePressure, altitude = 0 } = dives[0]?.plan ?? settings;
  return surfacePressure ?? altitudePressure(altitude);
}

function withoutLog(flags: PlanFlags, request: Request): Beginning {
  if (flags.dives !== undefined) throw new UsageError("--dives chooses among the dives of --after");
  const isAtAltitude = SEA_LEVEL_PRESSURE - plannedSurface(request) > OTHER_ALTITUDE;
  const hasPrevious = request.dives[0]?.plan.previous !== undefined;
  if (flags.arrived === undefined) {
    const doubt = "The diver is taken to have been at this altitude for days. If not, give --arrived";
    return { doubts: isAtAltitude && !hasPrevious ? [doubt] : [] };
  }
  if (plannedSurface(request) >= SEA_LEVEL_PRESSURE) throw new UsageError("--arrived needs an --altitude");
  if (hasPrevious) throw new UsageError("The plan has a previous dive of its own; leave out --arrived");
  const previous = { state: saturatedState(), surfaceInterval: readTime(flags.arrived, "--arrived") };
  return { previous, hasArrived: true, doubts: [] };
}

/** A slip in the date or hour would leave out just the dives that matter most. */
function refuseLaterDives(logged: readonly Dive[], start: WallClock | undefined): void {
  const later = start && logged.find((dive) => dive.start !== undefined && dive.start >= start);
  if (!later) return;
  const problem = `The log has a dive at ${later.start?.replace("T", " ")}, which is not before --start`;
  throw new UsageError(`${problem}. Correct the time, or choose the earlier dives with --dives`);
}

function altitudeDoubts(last: Dive | undefined, request: Request): string[] {
  const logged = last?.surfacePressure;
  if (!logged || plannedSurface(request) - logged <= OTHER_ALTITUDE) return [];
  return [
    `The last logged dive had ${logged.toFixed(2)} bar at the surface, but this plan is lower down. Check --altitude`,
  ];
}

async function afterLog(
  terminal: Terminal,
  log: string,
  flags: PlanFlags,
  request: Request,
  start?: WallClock,
): Promise<Beginning> {
  const { dateOrder, encoding } = flags;
  const { interval } = request;
  if ((interval === undefined) === (start === undefined)) {
    throw new UsageError("--after needs either --interval or --start, to know the time at the surface");
  }
  if (request.dives[0]?.plan.previous)
    throw new UsageError("The plan has a previous dive of its own; leave out --after");

  const logged = selectDives(await readDives(terminal, log, { dateOrder, encoding }), flags.dives);
  if (logged.length === 0) throw new UsageError(`${log} holds no dive`);
  refuseLaterDives(logged, start);
  // The ceiling of the logged dives is judged by Bühlmann's own limits, not by the plan's factors.
  const { state, end, dives, warnings } = residualAfter(logged, {
    gfLow: 1,
    gfHigh: 1,
    displayUnits: request.units,
  });
  const doubts = [...warnings.map(({ message }) => message), ...altitudeDoubts(dives.at(-1), request)];
  note(
    terminal,
    `Counting ${counted(dives.length, "dive")} from ${log}${end ? `, up to ${end.replace("T", " ")}` : ""}`,
  );
  if (interval !== undefined) {
    const next = end && wallClockFromSeconds(wallClockToSeconds(end) + Math.ceil(interval));
    return { previous: { state, surfaceInterval: interval }, start: next, doubts };
  }
  if (end === undefined || start === undefined)
    throw new UsageError(`The dive in ${log} has no date; use --interval`);
  const surfaceInterval = wallClockToSeconds(start) - wallClockToSeconds(end);
  if (surfaceInterval < 0) throw new UsageError(`--start is before the last dive's end, ${end}`);
  return { previous: { state, surfaceInterval }, start, doubts };
}

export async function readBeginning(
  terminal: Terminal,
  flags: PlanFlags,
  request: Request,
): Promise<Beginning> {
  const start = readStart(flags.start);
  if (flags.after === undefined) return { ...withoutLog(flags, request), start };
  return afterLog(terminal, flags.after, flags, request, start);
}
