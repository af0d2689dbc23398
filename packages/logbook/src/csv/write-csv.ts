import { Depth, type Dive, gasName, Mass, Pressure, Temperature, type UnitSystem } from "@dive/core";
import { defuseFormula } from "@dive/core/text";
import Papa from "papaparse";
import type { WriteOptions } from "../format/logbook-format.js";
import { ifKnown, rounded } from "../format/values.js";

type Column = readonly [header: string, cell: (dive: Dive) => string | number | undefined];

interface Quantity {
  readonly units: Readonly<Record<UnitSystem, string>>;
  readonly toImperial: (metric: number) => number;
}

const DEPTH: Quantity = {
  units: { metric: "m", imperial: "ft" },
  toImperial: (meters) => Depth.fromMeters(meters).feet,
};
const TEMPERATURE: Quantity = {
  units: { metric: "°C", imperial: "°F" },
  toImperial: (celsius) => Temperature.fromCelsius(celsius).fahrenheit,
};
const PRESSURE: Quantity = {
  units: { metric: "bar", imperial: "psi" },
  toImperial: (bar) => Pressure.fromBar(bar).psi,
};
const MASS: Quantity = {
  units: { metric: "kg", imperial: "lb" },
  toImperial: (kilograms) => Mass.fromKilograms(kilograms).pounds,
};

function totalWeight({ weights = [] }: Dive): number | undefined {
  const masses = weights.flatMap(({ mass }) => mass ?? []);
  return masses.length > 0 ? masses.reduce((sum, mass) => sum + mass) : undefined;
}

/** A spreadsheet would turn "10/50" into a date, so trimix gets its prefix. */
function gasNames({ gases }: Dive): string {
  return [...new Set(gases.map((gas) => gasName(gas).replace(/^\d/, "Tx$&")))].join(", ");
}

function columnsIn(units: UnitSystem): Column[] {
  const measured = (name: string, quantity: Quantity, metric: (dive: Dive) => number | undefined): Column => [
    `${name} (${quantity.units[units]})`,
    (dive) =>
      ifKnown(metric(dive), (value) => rounded(units === "metric" ? value : quantity.toImperial(value), 2)),
  ];
  return [
    ["Number", (dive) => dive.number],
    ["Date", (dive) => dive.start?.slice(0, 10)],
    ["Time", (dive) => dive.start?.slice(11)],
    ["UTC offset (h)", (dive) => ifKnown(dive.utcOffset, (seconds) => rounded(seconds / 3600, 2))],
    ["Duration (min)", (dive) => ifKnown(dive.duration, (seconds) => rounded(seconds / 60, 2))],
    measured("Max depth", DEPTH, (dive) => dive.maxDepth),
    measured("Average depth", DEPTH, (dive) => dive.avgDepth),
    measured("Water temperature", TEMPERATURE, (dive) => dive.minTemperature),
    measured("Air temperature", TEMPERATURE, (dive) => dive.airTemperature),
    ["Mode", (dive) => dive.mode],
    ["Gases", gasNames],
    ["Tank volume (L)", (dive) => ifKnown(dive.tanks[0]?.volume, (liters) => rounded(liters, 2))],
    measured("Start pressure", PRESSURE, (dive) => dive.tanks[0]?.startPressure),
    measured("End pressure", PRESSURE, (dive) => dive.tanks[0]?.endPressure),
    ["Site", (dive) => dive.site?.name],
    ["Location", (dive) => dive.site?.location],
    ["Country", (dive) => dive.site?.country],
    ["Latitude", (dive) => ifKnown(dive.site?.latitude, (degrees) => rounded(degrees, 6))],
    ["Longitude", (dive) => ifKnown(dive.site?.longitude, (degrees) => rounded(degrees, 6))],
    ["Trip", (dive) => dive.trip?.name],
    ["Buddies", (dive) => dive.buddies?.join(", ")],
    ["Divemaster", (dive) => dive.divemaster],
    ["Rating", (dive) => dive.rating],
    measured("Visibility", DEPTH, (dive) => dive.visibility),
    measured("Weight", MASS, totalWeight),
    ["Suit", (dive) => dive.suit],
    ["Tags", (dive) => dive.tags?.join(", ")],
    ["Computer", ({ computer }) => [computer?.vendor, computer?.product].filter(Boolean).join(" ")],
    ["Notes", (dive) => dive.notes],
    ["Id", (dive) => dive.id],
  ];
}

/**
 * Writes one row a dive, with the byte-order mark and CRLF line ends that spreadsheets expect. Text that a
 * spreadsheet would run as a formula gets a leading apostrophe.
 *
 * @example
 * const text = writeCsv(dives, { units: "imperial" });
 */
export function writeCsv(dives: readonly Dive[], { units = "metric" }: WriteOptions = {}): string {
  const columns = columnsIn(units);
  const rows = dives.map((dive) => columns.map(([, cell]) => defuseFormula(String(cell(dive) ?? ""))));
  // Some locales split at semicolons or tabs, where "a;=1+1" would start a formula unless it is quoted.
  const quotes = (cell: string) => /[;\t]/.test(cell);
  return `\uFEFF${Papa.unparse([columns.map(([header]) => header), ...rows], { newline: "\r\n", quotes })}\r\n`;
}
