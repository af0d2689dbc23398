import {
  type Bar,
  type Celsius,
  type Depth,
  type Dive,
  type Duration,
  type Gas,
  type Liters,
  type Meters,
  omitAbsent,
  type Pressure,
  type Sample,
  type Seconds,
  type Site,
  type Tank,
  type Temperature,
  type Volume,
} from "@dive/core";

/** A tank for {@link UddfBuilder}. Plain numbers are litres and bar. */
export interface BuilderTank
  extends Omit<Tank, "volume" | "workPressure" | "startPressure" | "endPressure" | "gas"> {
  /** Water volume. */
  readonly volume?: Volume | Liters;
  /** Rated pressure. */
  readonly workPressure?: Pressure | Bar;
  /** Pressure before the dive. */
  readonly startPressure?: Pressure | Bar;
  /** Pressure after the dive. */
  readonly endPressure?: Pressure | Bar;
  /** The id of a mix that was added, or an index into the dive's `gases`. */
  readonly gas?: string | number;
}

/** A sample for {@link UddfBuilder}. Plain numbers are seconds, metres, °C and bar. */
export interface BuilderSample extends Omit<Sample, "time" | "depth" | "temperature" | "pressures" | "gas"> {
  /** Time since the dive began. */
  readonly time: Duration | Seconds;
  /** Depth below the surface. */
  readonly depth?: Depth | Meters;
  /** Water temperature. */
  readonly temperature?: Temperature | Celsius;
  /** Readings, by index into the dive's `tanks`. */
  readonly pressures?: readonly {
    /** Index into the dive's `tanks`. */
    readonly tank: number;
    /** A plain number is bar. */
    readonly pressure: Pressure | Bar;
  }[];
  /** The gas that is switched to: the id of a mix that was added, or an index into the dive's `gases`. */
  readonly gas?: string | number;
}

/** A dive for {@link UddfBuilder}, of which every part is optional. A `Dive` is one too. */
export interface BuilderDive
  extends Partial<
    Omit<
      Dive,
      | "duration"
      | "maxDepth"
      | "avgDepth"
      | "visibility"
      | "minTemperature"
      | "maxTemperature"
      | "airTemperature"
      | "surfacePressure"
      | "site"
      | "gases"
      | "tanks"
      | "samples"
    >
  > {
  /** Dive time; a plain number is seconds. */
  readonly duration?: Duration | Seconds;
  /** Greatest depth; a plain number is metres. */
  readonly maxDepth?: Depth | Meters;
  /** Mean depth; a plain number is metres. */
  readonly avgDepth?: Depth | Meters;
  /** Visibility; a plain number is metres. */
  readonly visibility?: Depth | Meters;
  /** Lowest water temperature; a plain number is °C. */
  readonly minTemperature?: Temperature | Celsius;
  /** Highest water temperature; a plain number is °C. */
  readonly maxTemperature?: Temperature | Celsius;
  /** Air temperature; a plain number is °C. */
  readonly airTemperature?: Temperature | Celsius;
  /** Air pressure at the surface; a plain number is bar. */
  readonly surfacePressure?: Pressure | Bar;
  /** The id of a site that was added, or the site itself. */
  readonly site?: string | Site;
  /** Ids of mixes that were added, or gases. Those that tanks and samples name by id need not be listed. */
  readonly gases?: readonly (string | Gas)[];
  /** The tanks. */
  readonly tanks?: readonly BuilderTank[];
  /** The profile, in order of time. */
  readonly samples?: readonly BuilderSample[];
}

/** Finds what has been added by its id, or throws. */
export interface Lookup {
  site(id: string): Site;
  mix(id: string): Gas;
}

function metric<Unit extends string>(value: number | { readonly [Key in Unit]: number }, unit: Unit): number;
function metric<Unit extends string>(
  value: number | { readonly [Key in Unit]: number } | undefined,
  unit: Unit,
): number | undefined;
function metric<Unit extends string>(
  value: number | { readonly [Key in Unit]: number } | undefined,
  unit: Unit,
): number | undefined {
  // A value of the wrong kind, such as a Pressure for a depth, must be refused rather than left out.
  return typeof value === "object" ? (value?.[unit] ?? Number.NaN) : value;
}

/** Gives the dive in the model's units, with the gases that it names by id. */
export function toDive(input: BuilderDive, id: string, lookup: Lookup): Dive {
  const listed = [...(input.gases ?? [])];
  const indexOf = (gas: string | number | undefined) => {
    if (typeof gas !== "string") return gas;
    return listed.includes(gas) ? listed.indexOf(gas) : listed.push(gas) - 1;
  };
  const tanks = (input.tanks ?? []).map((tank) =>
    omitAbsent({
      ...tank,
      volume: metric(tank.volume, "liters"),
      workPressure: metric(tank.workPressure, "bar"),
      startPressure: metric(tank.startPressure, "bar"),
      endPressure: metric(tank.endPressure, "bar"),
      gas: indexOf(tank.gas),
    }),
  );
  const samples = (input.samples ?? []).map((sample) =>
    omitAbsent({
      ...sample,
      time: metric(sample.time, "seconds"),
      depth: metric(sample.depth, "meters"),
      temperature: metric(sample.temperature, "celsius"),
      pressures: sample.pressures?.map(({ tank, pressure }) => ({ tank, pressure: metric(pressure, "bar") })),
      gas: indexOf(sample.gas),
    }),
  );
  return omitAbsent({
    ...input,
    id,
    duration: metric(input.duration, "seconds"),
    maxDepth: metric(input.maxDepth, "meters"),
    avgDepth: metric(input.avgDepth, "meters"),
    visibility: metric(input.visibility, "meters"),
    minTemperature: metric(input.minTemperature, "celsius"),
    maxTemperature: metric(input.maxTemperature, "celsius"),
    airTemperature: metric(input.airTemperature, "celsius"),
    surfacePressure: metric(input.surfacePressure, "bar"),
    site: typeof input.site === "string" ? lookup.site(input.site) : input.site,
    gases: listed.map((gas) => (typeof gas === "string" ? lookup.mix(gas) : gas)),
    tanks,
    samples,
    events: input.events ?? [],
    fields: input.fields ?? {},
  });
}
