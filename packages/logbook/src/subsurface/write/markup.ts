import { DiveError, type Seconds, type WallClock } from "@dive/core";
import { ifKnown, rounded } from "../../format/values.js";

export type Attributes = Record<string, string | number | undefined>;

/** XML 1.0 cannot hold other characters, not even as references. */
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "'": "&apos;" };

function escaped(text: string, special: RegExp): string {
  return text
    .replace(FORBIDDEN, "\uFFFD")
    .replace(special, (mark) => ENTITIES[mark] ?? `&#${mark.charCodeAt(0)};`);
}

function opening(name: string, attributes: Attributes): string {
  let text = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined && value !== "") text += ` ${key}='${escaped(String(value), /[&<>'\t\n\r]/g)}'`;
  }
  return text;
}

/** An element on a line of its own. */
export function tag(name: string, attributes: Attributes): string {
  return `  ${opening(name, attributes)} />\n`;
}

/** The same, or nothing if no attribute has a value. */
export function tagIfFilled(name: string, attributes: Attributes): string {
  return Object.values(attributes).some((value) => value !== undefined) ? tag(name, attributes) : "";
}

export function textTag(name: string, text: string | undefined): string {
  return text ? `  <${name}>${escaped(text, /[&<>\r]/g)}</${name}>\n` : "";
}

export function block(name: string, attributes: Attributes, children: readonly string[]): string {
  return `${opening(name, attributes)}>\n${children.join("")}</${name}>\n`;
}

function finite(value: number): number {
  if (Number.isFinite(value)) return value;
  throw new DiveError("invalid-input", `A dive holds ${value} where a number is expected`);
}

/** Subsurface counts in thousandths of each unit. */
export function amount(value: number | undefined, unit: string): string | undefined {
  return ifKnown(value, (known) => {
    const thousandths = rounded(finite(known), 3);
    return `${Number.isInteger(thousandths) ? thousandths.toFixed(1) : thousandths} ${unit}`;
  });
}

export function whole(value: number | undefined): number | undefined {
  return ifKnown(value, (known) => Math.round(finite(known)));
}

export function percent(fraction: number): string {
  return `${(finite(fraction) * 100).toFixed(1)}%`;
}

export function minutes(seconds: Seconds | undefined): string | undefined {
  return ifKnown(whole(seconds), (signed) => {
    const total = Math.max(0, signed);
    return `${Math.floor(total / 60)}:${String(total % 60).padStart(2, "0")} min`;
  });
}

export function dateAndTime(start: WallClock | undefined): Attributes {
  return { date: start?.slice(0, 10), time: start?.slice(11) };
}
