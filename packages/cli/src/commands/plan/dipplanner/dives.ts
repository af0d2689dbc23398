import { DiveError } from "@dive/core";
import type { Plan, PlanLevel, PlanTank } from "@dive/deco";
import { UsageError } from "../../../errors.js";
import { calculate } from "./arithmetic.js";
import type { Entry, Section } from "./ini.js";
import { isKeyName, KEYS } from "./keys.js";
import { checkTankLimit, type Settings } from "./settings.js";

/** A dive in dipplanner's notation. */
export interface DiveEntries {
  readonly name: string;
  readonly tanks: readonly Entry[];
  readonly segments: readonly Entry[];
  readonly interval?: Entry;
}

const refuse = (where: string, problem: string) => new DiveError("format", `${where}: ${problem}`);

/** In the order of their numbers, so that the tenth comes after the second. */
function byNumber<T extends { readonly where: string }>(items: readonly (readonly [number, T])[]): T[] {
  const sorted = items.toSorted(([first], [second]) => first - second);
  const twice = sorted.find(([number], index) => sorted[index - 1]?.[0] === number);
  if (twice) throw refuse(twice[1].where, `the number ${twice[0]} is used twice`);
  return sorted.map(([, item]) => item);
}

function diveOf({ name, entries }: Section): DiveEntries {
  const numbered: Record<"tank" | "segment", [number, Entry][]> = { tank: [], segment: [] };
  for (const [key, entry] of entries) {
    const [, kind, number] = /^(tank|segment)(\d+)$/.exec(key) ?? [];
    if (kind === "tank" || kind === "segment") numbered[kind].push([Number(number), entry]);
    else if (key !== "surface_interval")
      throw refuse(entry.where, "expected tank1, segment1 or surface_interval");
  }
  const interval = entries.get("surface_interval");
  return { name, tanks: byNumber(numbered.tank), segments: byNumber(numbered.segment), interval };
}

/** Puts the files' settings into `settings`, and gives their dives in order. */
export function readSections(sections: readonly Section[], settings: Settings): DiveEntries[] {
  const dives: [number, Section][] = [];
  for (const section of sections) {
    const number = /^dive(\d+)$/.exec(section.name)?.[1];
    if (number !== undefined) {
      dives.push([Number(number), section]);
      continue;
    }
    if (!["general", "advanced", "output"].includes(section.name)) {
      throw refuse(
        section.where,
        `expected [general], [advanced], [output] or [dive1], got [${section.name}]`,
      );
    }
    for (const [key, entry] of section.entries) {
      if (!isKeyName(key)) throw refuse(entry.where, "there is no such setting");
      if (KEYS[key].section !== section.name)
        throw refuse(entry.where, `it belongs in [${KEYS[key].section}]`);
      settings.set(key, entry);
    }
  }
  return byNumber(dives).map(diveOf);
}

function fieldsOf({ value, where }: Entry, least: number, form: string): string[] {
  const fields = value.split(";").map((field) => field.trim());
  if (fields.length === least || fields.length === least + 1) return fields;
  throw new UsageError(`${where}: expected "${form}", got "${value.slice(0, 80)}"`);
}

function readTank(entry: Entry, settings: Settings): PlanTank {
  const [name, o2 = "", he = "", liters = "", bar = "", reserve] = fieldsOf(
    entry,
    5,
    "name;o2;he;litres;bar;rule",
  );
  const number = (text: string) => calculate(text, entry.where);
  const tank = {
    name,
    o2: number(o2),
    he: number(he),
    volume: number(liters),
    pressure: number(bar),
    reserve,
  };
  checkTankLimit(settings, "absolute_max_tank_size", 40, tank.volume, entry.where);
  checkTankLimit(settings, "absolute_max_tank_pressure", 300, tank.pressure, entry.where);
  return tank;
}

function readTanks(entries: readonly Entry[], settings: Settings): PlanTank[] {
  const names = new Set<string | undefined>();
  return entries.map((entry) => {
    const tank = readTank(entry, settings);
    if (names.has(tank.name))
      throw new UsageError(`${entry.where}: there are two tanks named "${tank.name}"`);
    names.add(tank.name);
    return tank;
  });
}

function readSegments(entries: readonly Entry[], tanks: readonly PlanTank[]): PlanLevel[] {
  let depthBefore = 0;
  return entries.map((entry, index) => {
    const [meters = "", seconds = "", name, setpoint = "0"] = fieldsOf(
      entry,
      3,
      "depth;seconds;tank name;setpoint",
    );
    const tank = tanks.findIndex((candidate) => candidate.name === name);
    if (tank < 0) {
      const known = tanks.map((candidate) => `"${candidate.name}"`).join(", ") || "none";
      throw new UsageError(`${entry.where}: there is no tank "${name}"; this dive has ${known}`);
    }
    const depth = calculate(meters, entry.where);
    const switchAt = depth < depthBefore ? "arrival" : "start";
    depthBefore = depth;
    // Only the first segment's time can include its travel.
    const timing = index > 0 ? "at-depth" : undefined;
    return {
      depth,
      time: calculate(seconds, entry.where),
      tank,
      setpoint: calculate(setpoint, entry.where),
      timing,
      switchAt,
    };
  });
}

/** A plan, and the seconds at the surface before it. */
export interface SeriesDive {
  readonly plan: Plan;
  readonly surfaceInterval?: number;
  readonly refill?: boolean;
}

export function dipplannerDives(dives: readonly DiveEntries[], settings: Settings): SeriesDive[] {
  let tanks: PlanTank[] = [];
  return dives.map(({ name, segments, interval, tanks: entries }) => {
    if (entries.length > 0) tanks = readTanks(entries, settings);
    return {
      plan: {
        name: name || undefined,
        tanks,
        segments: readSegments(segments, tanks),
        gasSwitchTime: 0,
        decoPpO2: settings.number("max_ppo2"),
      },
      surfaceInterval: interval && calculate(interval.value, interval.where),
    };
  });
}
