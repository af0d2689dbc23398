import { parseDiveData } from "../data/instruction.js";
import { parseDateTime } from "../read/element/start.js";
import type { Member } from "../schema/rules.js";
import { isXmlName } from "../xml/characters.js";
import { quote, type Report } from "./issue.js";
import type { Visit } from "./walk.js";

interface Range {
  readonly from: number;
  readonly to: number;
  readonly unit: string;
  /** Values that are possible, but only in another unit or as a placeholder. */
  readonly suspect?: (value: number) => boolean;
}

const RANGES: Readonly<Record<string, Range>> = {
  // Sensors read a little below 0 at the surface.
  depth: { from: -10, to: 1000, unit: " m" },
  seconds: { from: 0, to: Number.POSITIVE_INFINITY, unit: " s" },
  kelvin: { from: 200, to: 350, unit: " K", suspect: (value) => value > -10 && value < 100 },
  pascal: {
    from: 0,
    to: 500e5,
    unit: " Pa",
    suspect: (value) => (value > 0 && value < 400) || value >= 500e5,
  },
  partialPressure: { from: 0, to: 100e5, unit: " Pa", suspect: (value) => value > 0 && value < 400 },
  volume: { from: 0, to: 1000, unit: " m³", suspect: (value) => value >= 0.1 },
  fraction: { from: 0, to: 1, unit: "", suspect: (value) => value > 1.5 && value <= 100 },
  latitude: { from: -90, to: 90, unit: "°" },
  longitude: { from: -180, to: 180, unit: "°" },
};

const SCHEMA_DATE_TIME =
  /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[-+](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?$/;
const GASES = ["o2", "n2", "he", "ar", "h2"];

export function labelOf({ role, name }: Member, parent: Visit): string {
  return role === "attribute" ? `The attribute ${name}` : `<${role === "value" ? parent.name : name}>`;
}

export function checkRange(member: Member, value: number, path: string, parent: Visit, report: Report): void {
  const range = RANGES[member.kind];
  if (!range) return;
  const suspect = range.suspect?.(value);
  if (!suspect && value >= range.from && value <= range.to) return;
  const { from, to, unit } = range;
  const found = `${labelOf(member, parent)} is ${value}${unit}`;
  if (suspect)
    report("warning", "wrong-unit", path, `${found}, which looks like another unit or a placeholder`);
  else
    report(
      "error",
      "out-of-range",
      path,
      `${found}; expected ${Number.isFinite(to) ? `${from} to ${to}` : `at least ${from}`}`,
    );
}

export function checkMix({ fields, path }: Visit, report: Report): void {
  const shares = GASES.map((gas) => fields[gas]).filter((share) => typeof share === "number");
  const sum =
    shares.reduce((total, share) => total + share, 0) / (shares.some((share) => share > 1.5) ? 100 : 1);
  // Shares that are each rounded to a percent may add up to 1.01.
  if (sum > 1.0101)
    report(
      "error",
      "out-of-range",
      path,
      `The gases of the mix add up to ${Number(sum.toFixed(4))}; expected at most 1`,
    );
}

function checkNumber({ kind }: Member, value: number, label: string, path: string, report: Report): void {
  const whole = kind === "integer" || kind === "count" || kind === "rating";
  if (
    !whole ||
    (Number.isInteger(value) && (kind === "integer" || value >= 1) && (kind !== "rating" || value <= 10))
  )
    return;
  const bounds = kind === "rating" ? " from 1 to 10" : kind === "count" ? " of 1 or more" : "";
  report("warning", "loose-value", path, `${label} is ${value}; expected a whole number${bounds}`);
}

function checkText({ kind, words }: Member, text: string, label: string, path: string, report: Report): void {
  const found = `${label} holds ${quote(text)}`;
  if (words && !words.includes(text)) {
    report("warning", "invalid-value", path, `${found}; expected one of ${words.join(", ")}`);
  } else if (kind === "marker" && text !== "") {
    report("warning", "invalid-value", path, `${found}; expected nothing`);
  } else if (kind === "id" && (!isXmlName(text.trim()) || text.includes(":"))) {
    report(
      "warning",
      "invalid-id",
      path,
      `${quote(text)} is not an XML name, which starts with a letter and has no space, colon or bracket`,
    );
  } else if (kind === "datetime") {
    const message = `${found}; expected a time such as 2026-05-03T15:08:41`;
    if (text.trim() === "") report("warning", "empty", path, `${label} is empty`);
    else if (!parseDateTime(text)) report("error", "invalid-value", path, message);
    else if (!SCHEMA_DATE_TIME.test(text.trim())) report("warning", "loose-value", path, message);
  } else if (kind === "instruction") {
    const data = parseDiveData(text);
    if (data instanceof Error)
      report("error", "dive-data", path.slice(0, path.lastIndexOf("/")), data.message);
  }
}

export function checkValue(
  member: Member,
  value: unknown,
  path: string,
  parent: Visit,
  report: Report,
): void {
  const label = labelOf(member, parent);
  if (member.numeric && typeof value === "number" && Number.isFinite(value))
    checkNumber(member, value, label, path, report);
  else if (!member.numeric && !member.rules && typeof value === "string")
    checkText(member, value, label, path, report);
  else {
    const expected = member.rules ? "an object" : member.numeric ? "a number" : "text";
    report("error", "invalid-value", path, `${label} holds ${quote(String(value))}; expected ${expected}`);
  }
}
