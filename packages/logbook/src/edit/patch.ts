import { DiveError } from "@dive/core";
import { isRecord } from "../merge/is-equal.js";
import { changedStretches } from "./list-changes.js";

/** Items of a list that give way to others. */
interface Splice {
  /** Items left alone since the previous entry. */
  readonly skip: number;
  readonly before: readonly unknown[];
  readonly after: readonly unknown[];
}

/** One item of a list that changes in place. */
interface ItemPatch {
  readonly skip: number;
  readonly patch: Patch;
}

/** The difference between two trees of plain data, which can be applied in both directions. */
export type Patch =
  | { readonly kind: "value"; readonly before?: unknown; readonly after?: unknown }
  | { readonly kind: "object"; readonly properties: readonly (readonly [string, Patch])[] }
  | { readonly kind: "list"; readonly entries: readonly (Splice | ItemPatch)[] };

function diffLists(before: readonly unknown[], after: readonly unknown[]): Patch | undefined {
  const entries: (Splice | ItemPatch)[] = [];
  let position = 0;
  for (const { beforeStart, beforeEnd, afterStart, afterEnd } of changedStretches(before, after)) {
    // Pairing what can be paired keeps a whole group of dives out of the patch when one of them changes.
    const paired = Math.min(beforeEnd - beforeStart, afterEnd - afterStart);
    for (let offset = 0; offset < paired; offset++) {
      const patch = diff(before[beforeStart + offset], after[afterStart + offset]);
      if (patch === undefined) continue;
      entries.push({ skip: beforeStart + offset - position, patch });
      position = beforeStart + offset + 1;
    }
    const rest = {
      before: before.slice(beforeStart + paired, beforeEnd),
      after: after.slice(afterStart + paired, afterEnd),
    };
    if (rest.before.length + rest.after.length === 0) continue;
    entries.push({ skip: beforeStart + paired - position, ...rest });
    position = beforeEnd;
  }
  return entries.length > 0 ? { kind: "list", entries } : undefined;
}

/** Gives `undefined` for equal trees. Parts that both share are not looked into. */
export function diff(before: unknown, after: unknown): Patch | undefined {
  if (Object.is(before, after)) return undefined;
  if (Array.isArray(before) && Array.isArray(after)) return diffLists(before, after);
  if (!isRecord(before) || !isRecord(after)) return { kind: "value", before, after };
  const properties: [string, Patch][] = [];
  for (const key of Object.keys({ ...before, ...after })) {
    const patch = diff(before[key], after[key]);
    if (patch) properties.push([key, patch]);
  }
  return properties.length > 0 ? { kind: "object", properties } : undefined;
}

function misfit(): DiveError {
  return new DiveError("conflict", "The undo history does not belong to this logbook");
}

function patchList(
  list: readonly unknown[],
  entries: readonly (Splice | ItemPatch)[],
  side: "before" | "after",
) {
  const parts: (readonly unknown[])[] = [];
  let position = 0;
  for (const entry of entries) {
    parts.push(list.slice(position, position + entry.skip));
    position += entry.skip;
    parts.push("patch" in entry ? [patchValue(list[position], entry.patch, side)] : entry[side]);
    position += "patch" in entry ? 1 : entry[side === "after" ? "before" : "after"].length;
  }
  if (position > list.length) throw misfit();
  return [...parts, list.slice(position)].flat();
}

function patchValue(value: unknown, patch: Patch, side: "before" | "after"): unknown {
  if (patch.kind === "value") return patch[side];
  if (patch.kind === "list" && Array.isArray(value)) return patchList(value, patch.entries, side);
  if (patch.kind !== "object" || !isRecord(value)) throw misfit();
  const properties = new Map(Object.entries(value));
  for (const [key, change] of patch.properties) {
    const patched = patchValue(properties.get(key), change, side);
    if (patched === undefined) properties.delete(key);
    else properties.set(key, patched);
  }
  return Object.fromEntries(properties);
}

/** Turns one of the two trees that a patch was made from into the other, sharing all that is unchanged. */
export function applyPatch<Tree>(tree: Tree, patch: Patch, side: "before" | "after"): Tree {
  // A patch between two values of one type leads to a value of that type.
  return patchValue(tree, patch, side) as Tree;
}
