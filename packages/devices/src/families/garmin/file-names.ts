import { toHex } from "@dive/core/text";
import { hasBytesAt } from "../../backend/bytes/byte-arrays.js";
import { SIGNATURE, SIGNATURE_OFFSET } from "./fit/profile.js";

/** A raw dive starts with its file's name, cut or padded to so many bytes. That is also its fingerprint. */
export const NAME_SIZE = 24;

const SHORT_NAME = /^([0-9a-z])([1-9a-c])([1-9a-v])([0-9a-n])(\d\d)(\d\d)\.fit$/i;
const SHORT_NAME_EPOCH = 2010;

export function namePrefix(name: string): Uint8Array {
  const prefix = new Uint8Array(NAME_SIZE);
  prefix.set(new TextEncoder().encode(name).subarray(0, NAME_SIZE));
  return prefix;
}

/** Tells a raw dive from a plain FIT file. A short name has `.FIT` at offset 8 too, but starts with no header size. */
export function hasNamePrefix(data: Uint8Array): boolean {
  const isPlain = (data[0] === 12 || data[0] === 14) && hasBytesAt(data, SIGNATURE, SIGNATURE_OFFSET);
  return !isPlain && hasBytesAt(data, SIGNATURE, NAME_SIZE + SIGNATURE_OFFSET);
}

export function storedFingerprint(data: Uint8Array): string | undefined {
  return hasNamePrefix(data) ? toHex(data.subarray(0, NAME_SIZE)) : undefined;
}

/** Spells `C4ND0302.FIT` as `2022-04-23-13-03-02.fit`, so that both forms sort by time. */
function sortKey(name: string): string {
  const parts = SHORT_NAME.exec(name)?.slice(1);
  if (!parts) return name.toLowerCase();
  const [year = 0, ...rest] = parts.map((digits, index) => Number.parseInt(digits, index < 4 ? 36 : 10));
  return `${[SHORT_NAME_EPOCH + year, ...rest].map((part) => String(part).padStart(2, "0")).join("-")}.fit`;
}

export function newestFirst(names: readonly string[]): string[] {
  return names
    .map((name) => ({ name, key: sortKey(name) }))
    .sort((first, second) => Number(first.key < second.key) - Number(first.key > second.key))
    .map(({ name }) => name);
}
