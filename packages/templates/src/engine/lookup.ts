import type { Run } from "./run.js";
import { isList, isRecord, isText, toText, visibleKeys } from "./values.js";

const TEXT_METHODS = new Map<string, (text: string) => unknown>([
  ["upper", (text) => text.toUpperCase()],
  ["lower", (text) => text.toLowerCase()],
  ["strip", (text) => text.trim()],
  ["capitalize", (text) => text.charAt(0).toUpperCase() + text.slice(1)],
  ["splitlines", (text) => text.split(/\r?\n/)],
  ["size", (text) => text.length],
  ["count", (text) => text.length],
]);

function recordView(record: Readonly<Record<string, unknown>>, key: string, run: Run): unknown {
  if (key !== "items" && key !== "keys" && key !== "values") return undefined;
  const keys = visibleKeys(record);
  run.spend(keys.length);
  if (key === "keys") return keys;
  return keys.map((name) => (key === "items" ? [name, record[name]] : record[name]));
}

/** One step of `dive.site.name`. Only own properties count, so no prototype can be reached. */
export function member(value: unknown, key: string, run: Run): unknown {
  if (isRecord(value)) return Object.hasOwn(value, key) ? value[key] : recordView(value, key, run);
  if (isList(value)) {
    if (key === "size" || key === "count") return value.length;
    return /^\d+$/.test(key) ? value[Number(key)] : undefined;
  }
  if (!isText(value)) return undefined;
  run.spendOn(value);
  return TEXT_METHODS.get(key)?.(toText(value));
}

export function follow(value: unknown, path: readonly string[], run: Run): unknown {
  let found = value;
  for (const key of path) found = member(found, key, run);
  return found;
}
