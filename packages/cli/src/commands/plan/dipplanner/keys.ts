/** One of dipplanner's settings: its key in a config file, its default, and its flag if it has one. */
export interface Key {
  readonly section: "general" | "advanced" | "output";
  readonly initial?: string;
  /** As commander takes it. A flag without a value stands for `implies`. */
  readonly flags?: readonly (readonly [flag: string, help: string, implies?: string])[];
}

export const KEYS = {
  deco_model: {
    section: "general",
    flags: [["--model <name>", "zhl16a, zhl16b, zhl16c (the default) or vpmb"]],
  },
  gf_low: { section: "general", initial: "30", flags: [["--gflow <percent>", "the low gradient factor"]] },
  gf_high: { section: "general", initial: "80", flags: [["--gfhigh <percent>", "the high gradient factor"]] },
  water: { section: "general", initial: "sea", flags: [["--water <kind>", "sea (the default) or fresh"]] },
  altitude: { section: "general", flags: [["--altitude <height>", "such as 1200m or 4000ft"]] },
  descent_rate: { section: "general", initial: "20", flags: [["--descentrate <m/min>", "the descent rate"]] },
  ascent_rate: { section: "general", initial: "10", flags: [["--ascentrate <m/min>", "the ascent rate"]] },
  deco_ascent_rate: {
    section: "general",
    flags: [["--deco-ascentrate <m/min>", "the rate after the first stop"]],
  },
  dive_consumption_rate: {
    section: "general",
    initial: "17",
    flags: [["--diveconsrate <L/min>", "consumption at the bottom"]],
  },
  deco_consumption_rate: {
    section: "general",
    initial: "12",
    flags: [["--decoconsrate <L/min>", "consumption at the stops"]],
  },
  max_ppo2: {
    section: "general",
    initial: "1.6",
    flags: [["--maxppo2 <bar>", "the highest ppO2 at the bottom; with -s or -c, at the stops too"]],
  },
  min_ppo2: { section: "general", initial: "0.21", flags: [["--minppo2 <bar>", "the lowest ppO2"]] },
  max_end: { section: "general", flags: [["--maxend <depth>", "the deepest END"]] },
  run_time: {
    section: "general",
    flags: [["--forcesegmenttime", "no time includes the travel to its depth", "false"]],
  },
  use_oc_deco: { section: "general", flags: [["--samegasfordeco", "switch to no deco gas", "false"]] },
  multilevel_mode: {
    section: "general",
    flags: [["--multilevel", "no effect: every plan may have several levels", "true"]],
  },
  automatic_tank_refill: {
    section: "general",
    flags: [
      ["--automatictankrefill", "refill the tanks between dives", "true"],
      ["--notankrefill", "do not refill them", "false"],
    ],
  },
  fresh_water_density: { section: "advanced" },
  sea_water_density: { section: "advanced", initial: "1.03" },
  absolute_max_ppo2: { section: "advanced" },
  absolute_min_ppo2: { section: "advanced" },
  absolute_max_tank_pressure: { section: "advanced" },
  absolute_max_tank_size: { section: "advanced" },
  surface_temp: {
    section: "advanced",
    flags: [["--surfacetemp <°C>", "no effect: lungs are at body temperature"]],
  },
  he_narcotic_value: { section: "advanced" },
  n2_narcotic_value: { section: "advanced" },
  o2_narcotic_value: { section: "advanced" },
  ar_narcotic_value: { section: "advanced" },
  stop_depth_increment: { section: "advanced" },
  last_stop_depth: { section: "advanced" },
  stop_time_increment: { section: "advanced", initial: "1" },
  force_all_stops: { section: "advanced", initial: "true" },
  ambiant_pressure_sea_level: {
    section: "advanced",
    flags: [["--ambiantpressureatsea <bar>", "air pressure at sea level"]],
  },
  method_for_depth_calculation: {
    section: "advanced",
    flags: [["--depthcalcmethod <name>", "complex, or simple for 10 m a bar"]],
  },
  travel_switch: {
    section: "advanced",
    initial: "late",
    flags: [["--travelswitch <when>", "leave the travel gas early or late"]],
  },
  flight_altitude: { section: "advanced" },
  template: { section: "output" },
} as const satisfies Record<string, Key>;

export type KeyName = keyof typeof KEYS;

export function isKeyName(name: string): name is KeyName {
  return Object.hasOwn(KEYS, name);
}

export function keyEntries(): [KeyName, Key][] {
  return Object.keys(KEYS)
    .filter(isKeyName)
    .map((name) => [name, KEYS[name]]);
}
