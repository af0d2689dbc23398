import { Depth, DiveError, isDiveError, parseGas, type UnitSystem, WATER_DENSITY } from "@dive/core";
import { type Plan, planDive, type Schedule } from "@dive/deco";
import { attempt, messageOf } from "../controls/attempt.js";
import { parseNumber, type Quantity } from "../measures.js";
import { type Draft, type Entry, metricValue } from "./draft.js";

/** A schedule, or why there is none. `field` is a path into the plan, such as `segments[0].depth`. */
export type Planned =
  | { readonly schedule: Schedule; readonly problem?: undefined; readonly field?: undefined }
  | { readonly schedule?: undefined; readonly problem: string; readonly field?: string };

const FIELD_NAMES: Readonly<Record<string, string>> = {
  segments: "Level",
  tanks: "Tank",
  o2: "gas",
  he: "gas",
  gfLow: "GF low",
  gfHigh: "GF high",
  conservatism: "Conservatism",
  descentRate: "Descent",
  ascentRate: "Ascent",
  bottomConsumption: "Bottom SAC",
  decoConsumption: "Deco SAC",
  altitude: "Altitude",
};

function refuse(field: string, problem: string): never {
  throw new DiveError("invalid-input", `${field}: ${problem}`, { field });
}

/** `segments[0].depth` is "Level 1 depth" on the form. */
function inFormWords(message: string): string {
  const path = /^\w+(?:\[\d+\])?(?:\.\w+)?(?=: )|\b(?:segments|tanks)\[\d+\](?:\.\w+)?|\bgf(?:Low|High)\b/g;
  return message.replace(path, (found) =>
    found
      .split(/[.[\]]+/)
      .filter(Boolean)
      .map((part) => (/^\d+$/.test(part) ? Number(part) + 1 : (FIELD_NAMES[part] ?? part)))
      .join(" "),
  );
}

function planOf(draft: Draft, units: UnitSystem): Plan {
  const number = (field: string, text: string) => parseNumber(text) ?? refuse(field, "enter a number");
  const measured = (field: string, entry: Entry, quantity: Quantity) =>
    metricValue(entry, quantity) ?? refuse(field, "enter a number");
  const positive = (field: string, value: number) =>
    value > 0 ? value : refuse(field, "enter a number above 0");
  const percent = (field: string, text: string) => {
    const value = number(field, text);
    return value >= 5 && value <= 100 ? value / 100 : refuse(field, "enter a percentage from 5 to 100");
  };
  const isMetric = units === "metric";
  const stopStep = isMetric ? 3 : Depth.fromFeet(10).meters;
  return {
    segments: draft.levels.map(({ depth, minutes, tank, setpoint }, index) => {
      const path = `segments[${index}]`;
      return {
        depth: positive(`${path}.depth`, measured(`${path}.depth`, depth, "depth")),
        time: 60 * positive(`${path}.time`, number(`${path}.time`, minutes)),
        tank,
        setpoint: setpoint.trim() === "" ? 0 : number(`${path}.setpoint`, setpoint),
      };
    }),
    tanks: draft.tanks.map(({ gas, volume, pressure }, index) => {
      const { value, error } = attempt(() => parseGas(gas));
      const { o2, he } = value ?? refuse(`tanks[${index}].o2`, error);
      return { o2, he, volume, pressure: measured(`tanks[${index}].pressure`, pressure, "pressure") };
    }),
    ...(draft.isVpm
      ? { model: "vpmb", conservatism: number("conservatism", draft.conservatism) }
      : { gfLow: percent("gfLow", draft.gfLow), gfHigh: percent("gfHigh", draft.gfHigh) }),
    descentRate: measured("descentRate", draft.descentRate, "depth"),
    ascentRate: measured("ascentRate", draft.ascentRate, "depth"),
    bottomConsumption: measured("bottomConsumption", draft.bottomConsumption, "consumption"),
    decoConsumption: measured("decoConsumption", draft.decoConsumption, "consumption"),
    altitude: measured("altitude", draft.altitude, "depth"),
    waterDensity: draft.isFreshWater ? WATER_DENSITY.fresh : WATER_DENSITY.salt,
    stopStep,
    lastStop: stopStep * (draft.isLastStopDeep ? 2 : 1),
    safetyStop: draft.hasSafetyStop && { depth: isMetric ? 5 : Depth.fromFeet(15).meters },
    displayUnits: units,
  };
}

export function planDraft(draft: Draft, units: UnitSystem): Planned {
  try {
    return { schedule: planDive(planOf(draft, units)) };
  } catch (error) {
    const message = messageOf(error);
    // The planner states the range of a value in its own units.
    const remark =
      units === "imperial" && /from \S+ to \S+ (?:m|bar|L)\b/.test(message) ? " (in metric)" : "";
    return { problem: inFormWords(message) + remark, field: isDiveError(error) ? error.field : undefined };
  }
}
