import { Depth, Pressure, Temperature } from "@dive/core";
import { quoted, type Source } from "../format/source.js";
import { parseDecimal } from "../format/values.js";

/** One line. Field 0 is its tag, which is empty on a row of the profile. */
export interface Segment {
  readonly line: number;
  readonly fields: readonly string[];
}

/** The segments that describe one dive. */
export interface DiveSegments {
  /** `ZRH`, which gives the units. */
  readonly recorder: Segment;
  /** `ZDH`. */
  readonly header: Segment;
  readonly rows: Segment[];
  /** `ZDT`. */
  trailer?: Segment;
  /** The `ZAR` block before the dive, which is the exporting program's own. */
  readonly vendorText: string;
}

export function splitDives(source: Source): DiveSegments[] {
  const dives: DiveSegments[] = [];
  let recorder: Segment | undefined;
  let vendorLines: string[] = [];
  let block: "ZAR" | "ZDP" | undefined;
  // Reading on would run two dives into one.
  const lostHeader = (segment: Segment) => source.error("Expected a ZDH line to begin this dive", segment);

  for (const [index, written] of source.text().split("\n").entries()) {
    const text = written.trim();
    const segment = { line: index + 1, fields: text.split("|").map((field) => field.trim()) };
    const tag = text.startsWith("|") ? "" : text.slice(0, 3).toUpperCase();
    const dive = dives.at(-1);
    if (tag === "ZAR" || (block === "ZAR" && !/^Z(?:RH|DH)\s*\|/i.test(text))) {
      vendorLines.push(text);
      block = text.endsWith("}") ? undefined : "ZAR";
    } else if (tag === "ZRH") {
      recorder = segment;
      block = undefined;
    } else if (tag === "ZDH") {
      if (!recorder) throw source.error("Expected a ZRH line with the units before the first dive", segment);
      dives.push({ recorder, header: segment, rows: [], vendorText: vendorLines.join("\n") });
      vendorLines = [];
      block = undefined;
    } else if (tag === "ZDP") {
      if (!dive) throw lostHeader(segment);
      if (dive.trailer && dive.rows.length > 0 && !text.startsWith("}", 3)) throw lostHeader(segment);
      block = text.includes("}") ? undefined : "ZDP";
      if (segment.fields.length > 2) dive.rows.push(segment);
    } else if (tag === "ZDT") {
      if (!dive || dive.trailer) throw lostHeader(segment);
      dive.trailer = segment;
      block = undefined;
    } else if ((block === "ZDP" || tag === "") && /[^|]/.test(text)) {
      if (block === "ZDP" && tag === "") dive?.rows.push(segment);
      else
        source.warn(
          "skipped-row",
          `${quoted(text)} is not a row of the profile. It is left out`,
          segment.line,
        );
    }
  }
  if (!recorder) throw source.error("Expected a DL7 file, with a ZRH line");
  return dives;
}

type Conversion = (value: number) => number;

const UNITS: Record<
  "depth" | "temperature" | "pressure",
  { field: number; known: [RegExp, Conversion][]; names: string }
> = {
  depth: {
    field: 4,
    known: [
      [/^M(?:[SF]WG?)?$/i, (meters) => meters],
      [/^F(?:[SF]WG?|T)$/i, (feet) => Depth.fromFeet(feet).meters],
    ],
    names: "MSWG, MFWG, FSWG or FFWG",
  },
  temperature: {
    field: 6,
    known: [
      [/^C$/i, (celsius) => celsius],
      [/^F$/i, (fahrenheit) => Temperature.fromFahrenheit(fahrenheit).celsius],
      [/^K$/i, (kelvin) => Temperature.fromKelvin(kelvin).celsius],
    ],
    names: "C, F or K",
  },
  pressure: {
    field: 7,
    known: [
      [/^bar[ag]?$/i, (bar) => bar],
      [/^psi[ag]?$/i, (psi) => Pressure.fromPsi(psi).bar],
      [/^at[am]$/i, (atmospheres) => Pressure.fromAtmospheres(atmospheres).bar],
    ],
    names: "bar, PSIA or ATA",
  },
};

/** Reads numbers in the units that a `ZRH` line states. */
export class Fields {
  readonly source: Source;
  readonly #recorder: Segment;

  constructor(source: Source, recorder: Segment) {
    this.source = source;
    this.#recorder = recorder;
  }

  number({ fields, line }: Segment, index: number): number | undefined {
    const text = fields[index];
    if (!text) return undefined;
    return parseDecimal(text) ?? this.source.unreadable(`Field ${index}`, text, "a number", line);
  }

  /** In metres, °C or bar. An unknown unit matters only once a value needs it. */
  measure(quantity: keyof typeof UNITS, segment: Segment, index: number): number | undefined {
    const value = this.number(segment, index);
    if (value === undefined) return undefined;
    const { field, known, names } = UNITS[quantity];
    const unit = this.#recorder.fields[field] ?? "";
    const convert = known.find(([pattern]) => pattern.test(unit))?.[1];
    if (convert) return convert(value);
    throw this.source.error(`The ${quantity} unit is ${quoted(unit)}; expected ${names}`, this.#recorder);
  }
}
