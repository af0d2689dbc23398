import type { Dive, Sample } from "@dive/core";
import type { Telemetry } from "./table.js";

export function diveWith(samples: readonly Sample[], rest: Partial<Dive> = {}): Dive {
  return { id: "test", gases: [], tanks: [], events: [], fields: {}, samples, ...rest };
}

/** Samples a minute apart, at 10 m unless they say otherwise. */
export function everyMinute(...values: readonly Partial<Sample>[]): Sample[] {
  return values.map((value, minute) => ({ time: minute * 60, depth: 10, ...value }));
}

export function column({ headers, rows }: Telemetry, header: string): (string | undefined)[] {
  if (!headers.includes(header)) throw new Error(`No column ${header} among ${headers.join(", ")}`);
  return rows.map((row) => row[headers.indexOf(header)]);
}
