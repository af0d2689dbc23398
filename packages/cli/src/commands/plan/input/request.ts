import { DiveError, type UnitSystem } from "@dive/core";
import type { Plan } from "@dive/deco";
import type { Command } from "commander";
import { UsageError } from "../../../errors.js";
import { calculate } from "../dipplanner/arithmetic.js";
import { dipplannerDives, readSections, type SeriesDive } from "../dipplanner/dives.js";
import { parseIni, type Section } from "../dipplanner/ini.js";
import { keyEntries } from "../dipplanner/keys.js";
import { idleSettings, planSettings, Settings } from "../dipplanner/settings.js";
import { flagSettings, type PlanFlags, readSettingFlags } from "./flags.js";
import { jsonDives, readPlanText } from "./plan-file.js";
import { readDepth, readTime } from "./quantities.js";
import { shortFormDives } from "./short-form.js";

/** What the command line and its files ask for. */
export interface Request {
  /** In order. Their settings are filled in, but they are not yet linked to one another. */
  readonly dives: readonly SeriesDive[];
  readonly settings: Partial<Plan>;
  /** Seconds before the first dive. */
  readonly interval?: number;
  readonly units: UnitSystem;
  readonly template?: string;
  readonly files: readonly string[];
  readonly remarks: readonly string[];
}

const MOST_DIVES = 100;
const TEN_FEET = /* @__PURE__ */ readDepth("10ft", "");
const DEFAULTS_IN_FEET = { stopStep: TEN_FEET, lastStop: TEN_FEET, maxEnd: 10 * TEN_FEET };

/** `45m` is a depth, and `45m.json` a file. */
const isFileName = (word: string) => !/^[\d.,]+\s*[a-z]*$/i.test(word) || /\.[a-z]/i.test(word);

function readInterval({ interval, surfaceinterval }: PlanFlags): number | undefined {
  if (interval !== undefined) return readTime(interval, "--interval");
  return surfaceinterval === undefined ? undefined : calculate(surfaceinterval, "--surfaceinterval");
}

async function readFiles(words: readonly string[], flags: PlanFlags) {
  const [first] = words;
  const named = words.length === 1 && first !== undefined && isFileName(first) ? first : undefined;
  const files = [...(flags.config ?? []), ...(named === undefined ? [] : [named])];
  const sections: Section[] = [];
  let json: SeriesDive[] | undefined;
  for (const file of files) {
    const text = await readPlanText(file, flags.encoding);
    if (file === named && (/\.json$/i.test(file) || text.trimStart().startsWith("{")))
      json = jsonDives(text, file);
    else sections.push(...parseIni(text, file));
  }
  return { files, sections, json, levels: named === undefined ? words : [] };
}

function overruled(plan: Plan, settings: Partial<Plan>): Plan {
  const altitude = settings.surfacePressure === undefined ? plan.altitude : undefined;
  return { ...plan, altitude, ...settings };
}

function checkForm(flags: PlanFlags, isShortForm: boolean, isOwnForm: boolean): void {
  const given = (names: readonly (keyof PlanFlags)[]) => names.find((name) => flags[name] !== undefined);
  const gasFlag =
    given(["gas", "deco", "travel", "setpoint"]) ?? (Array.isArray(flags.bailout) ? "bailout" : undefined);
  if (gasFlag && !isShortForm && !flags.ndl)
    throw new UsageError(`--${gasFlag} goes with a dive such as 45m 25min`);
  const dipplannerFlag = given(["tank", "segment"]);
  if (dipplannerFlag && isOwnForm)
    throw new UsageError(`--${dipplannerFlag} cannot add to a plan that is given another way`);
  if (flags.tank && !flags.segment) throw new UsageError("--tank needs a --segment");
}

/** The pressure at sea level alone would replace a JSON plan's altitude, and so move its dive to the coast. */
function checkSeaLevel(given: Settings, json: readonly SeriesDive[]): void {
  const hasOwnSurface = json.some(
    ({ plan }) => plan.altitude !== undefined || plan.surfacePressure !== undefined,
  );
  if (hasOwnSurface && given.has("ambiant_pressure_sea_level") && !given.has("altitude")) {
    throw new UsageError(
      "The plan has its own altitude or surface pressure; give --altitude with the pressure at sea level",
    );
  }
}

/** An interval that has no place would be dropped, and the plan made with another or with none. */
function checkIdleInterval(flags: PlanFlags, dives: readonly SeriesDive[]): string[] {
  if (flags.interval !== undefined)
    throw new UsageError("--interval needs an earlier dive: give its log with --after");
  if (dives.length > 1 || dives[0]?.plan.previous) {
    throw new UsageError("--surfaceinterval goes before a dive given by flags; the others have their own");
  }
  return ["--surfaceinterval has no effect: there is no earlier dive"];
}

function checkModel(flags: PlanFlags, { model }: Partial<Plan>): void {
  if ((flags.gf ?? flags.gflow ?? flags.gfhigh) !== undefined && model === "vpmb")
    throw new UsageError("VPM-B takes --conservatism, not gradient factors");
  if (flags.conservatism !== undefined && model !== "vpmb")
    throw new UsageError("--conservatism needs --model vpmb");
}

export async function readRequest(
  words: readonly string[],
  flags: PlanFlags,
  command: Command,
): Promise<Request> {
  const { files, sections, json, levels } = await readFiles(words, flags);
  const isOwnForm = json !== undefined || levels.length > 0;
  checkForm(flags, levels.length > 0, isOwnForm);
  const isInFeet = levels.some((word) => /ft$/i.test(word));
  const impliedUnits = isInFeet ? "imperial" : json?.at(-1)?.plan.displayUnits;
  const units =
    command.getOptionValueSource("units") === "default" ? (impliedUnits ?? flags.units) : flags.units;

  const given = new Settings();
  if (!isOwnForm && (sections.length > 0 || flags.segment)) {
    for (const [key, { initial }] of keyEntries())
      if (initial) given.set(key, { value: initial, where: key });
  }
  const entries = readSections(sections, given);
  readSettingFlags(command, given);
  checkSeaLevel(given, json ?? []);
  const settings = { ...planSettings(given, units), ...flagSettings(flags, units) };
  const interval = readInterval(flags);
  const entry = (where: string) => (value: string) => ({ value, where });
  if (flags.segment) {
    const tanks = (flags.tank ?? []).map(entry("--tank"));
    entries.push({ name: "", tanks, segments: flags.segment.map(entry("--segment")) });
  }
  const dives = [...dipplannerDives(entries, given), ...(json ?? [])];
  if (levels.length > 0) {
    const defaults = units === "imperial" ? DEFAULTS_IN_FEET : {};
    for (const dive of shortFormDives(levels, flags))
      dives.push({ ...dive, plan: { ...defaults, ...dive.plan } });
  }
  if (entries.length > 0 && json?.[0]?.plan.previous) {
    throw new UsageError("The plan has a previous dive of its own, so it cannot follow those of --config");
  }
  if (dives.length > MOST_DIVES) throw new DiveError("limit", `A series has at most ${MOST_DIVES} dives`);
  checkModel(flags, { ...dives.at(-1)?.plan, ...settings });

  // The interval belongs to the dive that the command line adds to those of the config files, or else to the first.
  const added = json || levels.length > 0 ? entries.length : flags.segment ? entries.length - 1 : 0;
  const remarks = idleSettings(given);
  if (interval !== undefined && added === 0 && flags.after === undefined)
    remarks.push(...checkIdleInterval(flags, dives));
  const refill = given.flag("automatic_tank_refill");
  return {
    dives: dives.map((dive, index) => ({
      plan: overruled(dive.plan, {
        ...settings,
        ...(flags.bailout && index === dives.length - 1 && { bailout: true }),
      }),
      surfaceInterval: (index === added ? interval : undefined) ?? dive.surfaceInterval,
      refill: refill ?? dive.refill,
    })),
    settings,
    interval:
      (added === 0 ? interval : undefined) ??
      (flags.start === undefined ? dives[0]?.surfaceInterval : undefined),
    units,
    template: flags.template ?? given.read("template", String),
    files,
    remarks,
  };
}
