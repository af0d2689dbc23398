import { omitAbsent, SEA_LEVEL_PRESSURE, type UnitSystem, WATER_DENSITY } from "@dive/core";
import { altitudePressure, type Plan } from "@dive/deco";
import { UsageError } from "../../../errors.js";
import { readChoice, readDepth, readFlow, readPercent, readRate } from "../input/quantities.js";
import { calculate } from "./arithmetic.js";
import type { Entry } from "./ini.js";
import type { KeyName } from "./keys.js";

/** The density at which 10 m are one bar. */
const SIMPLE_DENSITY = 10_000 / 9.80665;
const YES = ["true", "yes", "on", "1"];
const NO = ["false", "no", "off", "0"];

/** dipplanner's settings as they were given. A later one overrules an earlier one. */
export class Settings {
  private readonly entries = new Map<KeyName, Entry>();

  set(key: KeyName, entry: Entry): void {
    this.entries.set(key, entry);
  }

  has(key: KeyName): boolean {
    return this.entries.has(key);
  }

  read<T>(key: KeyName, parse: (text: string, where: string) => T): T | undefined {
    const entry = this.entries.get(key);
    return entry && parse(entry.value, entry.where);
  }

  number(key: KeyName): number | undefined {
    return this.read(key, calculate);
  }

  choice<T extends string>(key: KeyName, choices: readonly T[]): T | undefined {
    return this.read(key, (text, where) => readChoice(text, where, choices));
  }

  flag(key: KeyName): boolean | undefined {
    return this.read(key, (text, where) => YES.includes(readChoice(text, where, [...YES, ...NO])));
  }

  /** A bare number is metric, as in dipplanner. Someone who works in feet must give a flag its unit. */
  quantity(
    key: KeyName,
    withUnit: (text: string, where: string) => number,
    units: UnitSystem,
  ): number | undefined {
    return this.read(key, (text, where) =>
      /[a-z]/i.test(text) || (units === "imperial" && where.startsWith("--"))
        ? withUnit(text, where)
        : calculate(text, where),
    );
  }
}

function waterDensity(settings: Settings): number | undefined {
  const water = settings.choice("water", ["sea", "salt", "fresh"]);
  const density = settings.number(water === "fresh" ? "fresh_water_density" : "sea_water_density");
  if (settings.choice("method_for_depth_calculation", ["complex", "simple"]) === "simple")
    return SIMPLE_DENSITY;
  if (density !== undefined) return density * 1000;
  return water && WATER_DENSITY[water === "fresh" ? "fresh" : "salt"];
}

/** Read as a decimal, 1.200 would put a mountain lake at sea level. */
function refuseThousands(text: string, where: string): void {
  if (!/^[1-9]\d?\.\d{3}(?!\d)/.test(text.trim())) return;
  throw new UsageError(`${where}: "${text}" may be thousands or a decimal; write it without the point`);
}

function surfacePressure(settings: Settings, units: UnitSystem): number | undefined {
  settings.read("altitude", refuseThousands);
  const altitude = settings.quantity("altitude", readDepth, units);
  const atSeaLevel = settings.number("ambiant_pressure_sea_level");
  if (altitude === undefined) return atSeaLevel;
  return (altitudePressure(altitude) * (atSeaLevel ?? SEA_LEVEL_PRESSURE)) / SEA_LEVEL_PRESSURE;
}

function readModel(text: string, where: string) {
  return readChoice(text.replaceAll("-", ""), where, ["zhl16a", "zhl16b", "zhl16c", "vpmb"]);
}

/** The parts of a plan that the settings give. */
export function planSettings(settings: Settings, units: UnitSystem): Partial<Plan> {
  const narcotic = omitAbsent({
    he: settings.number("he_narcotic_value"),
    n2: settings.number("n2_narcotic_value"),
    o2: settings.number("o2_narcotic_value"),
    ar: settings.number("ar_narcotic_value"),
  });
  return omitAbsent<Partial<Plan>>({
    model: settings.read("deco_model", readModel),
    gfLow: settings.read("gf_low", readPercent),
    gfHigh: settings.read("gf_high", readPercent),
    waterDensity: waterDensity(settings),
    surfacePressure: surfacePressure(settings, units),
    descentRate: settings.quantity("descent_rate", readRate, units),
    ascentRate: settings.quantity("ascent_rate", readRate, units),
    decoAscentRate: settings.quantity("deco_ascent_rate", readRate, units),
    bottomConsumption: settings.quantity("dive_consumption_rate", readFlow, units),
    decoConsumption: settings.quantity("deco_consumption_rate", readFlow, units),
    maxPpO2: settings.number("max_ppo2"),
    minPpO2: settings.number("min_ppo2"),
    absoluteMaxPpO2: settings.number("absolute_max_ppo2"),
    absoluteMinPpO2: settings.number("absolute_min_ppo2"),
    maxEnd: settings.quantity("max_end", readDepth, units),
    timing: settings.flag("run_time") === false ? "at-depth" : undefined,
    useDecoGases: settings.flag("use_oc_deco"),
    narcotic: Object.keys(narcotic).length > 0 ? narcotic : undefined,
    stopStep: settings.quantity("stop_depth_increment", readDepth, units),
    lastStop: settings.quantity("last_stop_depth", readDepth, units),
    minStopTime: settings.number("stop_time_increment"),
    forceAllStops: settings.flag("force_all_stops"),
    travelGas: settings.choice("travel_switch", ["early", "late"]),
    flightAltitude: settings.quantity("flight_altitude", readDepth, units),
  });
}

/** What to tell someone who gave a setting that changes nothing here. */
export function idleSettings(settings: Settings): string[] {
  const remarks: string[] = [];
  if (settings.number("surface_temp") !== undefined) {
    remarks.push(
      "The surface temperature has no effect: the lungs' water vapour is that at body temperature",
    );
  }
  if (settings.flag("multilevel_mode")) {
    remarks.push(
      "Multilevel mode has no effect: any plan may have several levels, and gets the stops between them",
    );
  }
  return remarks;
}

export function checkTankLimit(
  settings: Settings,
  key: KeyName,
  initial: number,
  value: number,
  where: string,
): void {
  const limit = settings.number(key) ?? initial;
  if (value > limit) throw new UsageError(`${where}: ${value} is above ${key}, ${limit}`);
}
