import { DiveError } from "@dive/core";
import { isRecord } from "../../engine/values.js";
import type { PrintTemplate } from "../print-template.js";

const FORMAT = "dive-template";
const VERSION = 1;

export function serialize({ name, source }: PrintTemplate): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, name, source }, null, 2)}\n`;
}

export function deserialize(text: string, key: string): PrintTemplate {
  const damaged = (cause?: unknown) =>
    new DiveError("format", `The stored template "${key}" is damaged`, { cause });
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch (cause) {
    throw damaged(cause);
  }
  if (!isRecord(stored) || stored.format !== FORMAT || typeof stored.version !== "number") throw damaged();
  if (stored.version > VERSION) {
    throw new DiveError(
      "unsupported",
      `The stored template "${key}" has format version ${stored.version}; this program reads version ${VERSION}`,
    );
  }
  const { name, source } = stored;
  if (typeof name !== "string" || typeof source !== "string") throw damaged();
  return { name, source };
}

/** Names that differ only in letter case or in spaces for hyphens share a key: "Two Dives" is "two-dives". */
export function keyOf(name: string): string {
  return name.normalize("NFC").trim().toLowerCase().replace(/\s+/g, "-");
}
