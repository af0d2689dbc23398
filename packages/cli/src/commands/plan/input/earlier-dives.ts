import { isWallClock, type WallClock, wallClockFromSeconds, wallClockToSeconds } from "@dive/core";
import { type PreviousDive, residualAfter } from "@dive/deco";
import { UsageError } from "../../../errors.js";
import { readDives } from "../../../input/read-dives.js";
import { selectDives } from "../../../input/select-dives.js";
import { counted, note, type Terminal, warn } from "../../../terminal/terminal.js";
import type { PlanFlags } from "./flags.js";
import type { Request } from "./request.js";

/** How the first planned dive begins. */
export interface Beginning {
  readonly previous?: PreviousDive;
  readonly start?: WallClock;
}

function readStart(text: string | undefined): WallClock | undefined {
  const start = text?.replace(" ", "T").replace(/T\d\d:\d\d$/, "$&:00");
  if (start === undefined || isWallClock(start)) return start;
  throw new UsageError(`--start: expected a time such as 2026-05-03T14:30, got "${text}"`);
}

export async function readBeginning(
  terminal: Terminal,
  flags: PlanFlags,
  request: Request,
): Promise<Beginning> {
  const { after, dateOrder, encoding } = flags;
  const { interval } = request;
  const start = readStart(flags.start);
  if (after === undefined) {
    if (flags.dives !== undefined) throw new UsageError("--dives chooses among the dives of --after");
    return { start };
  }
  if ((interval === undefined) === (start === undefined)) {
    throw new UsageError("--after needs either --interval or --start, to know the time at the surface");
  }
  if (request.dives[0]?.plan.previous)
    throw new UsageError("The plan has a previous dive of its own; leave out --after");

  const logged = selectDives(await readDives(terminal, after, { dateOrder, encoding }), flags.dives);
  const earlier = logged.filter(
    (dive) => start === undefined || dive.start === undefined || dive.start < start,
  );
  if (earlier.length === 0) throw new UsageError(`${after} holds no dive before the planned one`);
  // The ceiling of the logged dives is judged by Bühlmann's own limits, not by the plan's factors.
  const { state, end, dives, warnings } = residualAfter(earlier, {
    gfLow: 1,
    gfHigh: 1,
    displayUnits: request.units,
  });
  warn(terminal, warnings);
  note(
    terminal,
    `Counting ${counted(dives.length, "dive")} from ${after}${end ? `, up to ${end.replace("T", " ")}` : ""}`,
  );
  if (interval !== undefined) {
    const next = end && wallClockFromSeconds(wallClockToSeconds(end) + Math.ceil(interval));
    return { previous: { state, surfaceInterval: interval }, start: next };
  }
  if (end === undefined || start === undefined)
    throw new UsageError(`The dive in ${after} has no date; use --interval`);
  const surfaceInterval = wallClockToSeconds(start) - wallClockToSeconds(end);
  if (surfaceInterval < 0) throw new UsageError(`--start is before the last dive's end, ${end}`);
  return { previous: { state, surfaceInterval }, start };
}
