import { DiveError } from "@dive/core";
import type { UddfDive, UddfDocument } from "@dive/uddf";
import type { UndoHistory, UndoStep } from "@dive/undo";
import { isRecord } from "../merge/is-equal.js";
import type { LogbookAction } from "./commands.js";
import { isLogbookChange } from "./labels.js";
import { mapElements } from "./state.js";

/**
 * A logbook and its history for a key-value store such as IndexedDB. The values are opaque plain data. One that
 * an edit leaves alone stays the same object under the same key, so only the others need writing.
 */
export type LogbookRecords = ReadonlyMap<string, unknown>;

const HEAD = "logbook";
const VERSION = 1;

const damaged = (reason: string) => new DiveError("format", `The stored logbook is damaged: ${reason}`);

function isStep(value: unknown): value is UndoStep<LogbookAction> {
  return Array.isArray(value) && value.every((action) => isLogbookChange(action) && "patches" in action);
}

/** Keeps each dive and each step under a key of its own, and all else in one head record. */
export class RecordKeys {
  readonly #keys = new WeakMap<object, string>();
  #count = 0;

  toRecords(document: UddfDocument, history: UndoHistory<LogbookAction>): LogbookRecords {
    const records = new Map<string, unknown>();
    const put = (kind: string, value: object) => {
      const key = this.#keys.get(value) ?? `${kind} ${++this.#count}`;
      this.#keys.set(value, key);
      records.set(key, value);
      return key;
    };
    const outline = mapElements(document, (dive) => ({ id: put("dive", dive) }));
    const steps = history.steps.map((step) => put("step", step));
    return records.set(HEAD, {
      version: VERSION,
      count: this.#count,
      outline,
      history: { ...history, steps },
    });
  }

  fromRecords(records: LogbookRecords): { document: UddfDocument; history: UndoHistory<LogbookAction> } {
    const head = records.get(HEAD);
    if (!isRecord(head)) throw damaged(`it has no record "${HEAD}"`);
    if (head.version !== VERSION) {
      throw new DiveError(
        "unsupported",
        `Expected a stored logbook of version ${VERSION}, got version ${head.version}`,
      );
    }
    const { count, outline, history } = head;
    if (
      typeof count !== "number" ||
      !isRecord(outline) ||
      !isRecord(history) ||
      !Array.isArray(history.steps)
    ) {
      throw damaged(`the record "${HEAD}" is incomplete`);
    }
    const get = <Value extends object>(key: string, isSound: (value: unknown) => value is Value): Value => {
      const value = records.get(key);
      if (!isSound(value)) throw damaged(`the record "${key}" is missing or malformed`);
      this.#keys.set(value, key);
      return value;
    };
    this.#count = count;
    const { version, position, savedPosition } = history;
    const steps = history.steps.map((key) => get(key, isStep));
    return {
      document: mapElements(outline, ({ id = "" }) => get<UddfDive>(id, isRecord)),
      // The undo buffer checks the rest.
      history: { version, position, savedPosition, steps } as UndoHistory<LogbookAction>,
    };
  }
}
