import type { LogbookChange } from "../edit/actions.js";
import { isLogbookChange } from "../edit/labels.js";
import { isRecord } from "../merge/is-equal.js";
import type { Delta } from "./delta.js";

/** A step as the way from the file's present bytes to those on its other side. */
export interface FileStep {
  readonly changes: readonly LogbookChange[];
  readonly delta: Delta;
  /** Of the file that the delta leads to. */
  readonly sha256: string;
}

/** Both lists end with the step that is nearest to the present. */
export interface FileHistory {
  /** Of the logbook that this history belongs to. */
  readonly sha256: string;
  readonly undo: readonly FileStep[];
  readonly redo: readonly FileStep[];
}

const FORMAT = "dive-history";
const VERSION = 1;
const MAX_BYTES = 64 * 1024 * 1024;

function isHunk(hunk: unknown): boolean {
  return (
    Array.isArray(hunk) &&
    Number.isInteger(hunk[0]) &&
    Number.isInteger(hunk[1]) &&
    typeof hunk[2] === "string"
  );
}

function isStep(step: unknown): step is FileStep {
  if (!isRecord(step) || typeof step.sha256 !== "string") return false;
  const { changes, delta } = step;
  return (
    Array.isArray(changes) && changes.every(isLogbookChange) && Array.isArray(delta) && delta.every(isHunk)
  );
}

function areSteps(steps: unknown): steps is FileStep[] {
  return Array.isArray(steps) && steps.every(isStep);
}

/** Gives the history, or what is wrong with it. */
export function parseHistory(bytes: Uint8Array): FileHistory | string {
  let data: unknown;
  try {
    data = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return "is damaged";
  }
  if (!isRecord(data) || data.format !== FORMAT || typeof data.version !== "number") return "is damaged";
  if (data.version !== VERSION)
    return `has format version ${data.version}, and this software reads version ${VERSION}`;
  const { sha256, undo, redo } = data;
  return typeof sha256 === "string" && areSteps(undo) && areSteps(redo)
    ? { sha256, undo, redo }
    : "is damaged";
}

/** The nearest steps that fit. The very nearest is kept whatever its size. */
function nearest(steps: readonly FileStep[], capacity: number): readonly FileStep[] {
  let bytes = 0;
  const lastDropped = steps.findLastIndex(({ delta }, index) => {
    for (const [, , insert] of delta) bytes += insert.length;
    return index < steps.length - capacity || (bytes > MAX_BYTES && index < steps.length - 1);
  });
  return steps.slice(lastDropped + 1);
}

export function formatHistory({ sha256, undo, redo }: FileHistory, capacity: number): string {
  const steps = { undo: nearest(undo, capacity), redo: nearest(redo, capacity) };
  return `${JSON.stringify({ format: FORMAT, version: VERSION, sha256, ...steps })}\n`;
}
