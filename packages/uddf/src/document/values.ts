import type { Member } from "../schema/rules.js";
import type { UddfXml } from "../xml/nodes.js";

/** An element's data, as the code that works from the rules sees it. */
export interface Fields {
  readonly [name: string]: unknown;
  readonly $xml?: UddfXml;
}

export const DIVE_DATA_TARGET = "dive-data";

const NUMBER = /^[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?$/;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Reads a number with a decimal point or comma. */
export function parseNumber(text: string): number | undefined {
  const trimmed = text.trim();
  if (!NUMBER.test(trimmed)) return undefined;
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  const value = Number(trimmed.replace(",", ".")) + 0;
  return Number.isFinite(value) ? value : undefined;
}

export function parseValue(member: Member, text: string): string | number | undefined {
  return member.numeric ? parseNumber(text) : text;
}

/** Whether writing the value says all that the text did. A comma or a 20-digit integer is worth keeping. */
export function saysTheSame(value: string | number, text: string): boolean {
  if (typeof value === "string") return true;
  return !text.includes(",") && (Math.abs(value) <= Number.MAX_SAFE_INTEGER || String(value) === text);
}

/** A member's value as a list, whether or not it is one. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}
