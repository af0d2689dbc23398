import { type Dive, DiveError, omitAbsent, type Seconds } from "@dive/core";
import { editDives, fromDives, type ToDivesOptions, toDives, type UddfDocument } from "@dive/uddf";
import { type ItemChange, UndoBuffer, type UndoLabels, type UndoSnapshot } from "@dive/undo";
import { joinDives } from "../merge/cut/join-dives.js";
import { splitDive } from "../merge/cut/split-dive.js";
import { isEqual } from "../merge/is-equal.js";
import { type MergeReport, mergeDives } from "../merge/merge-dives.js";
import { byStart } from "../merge/sorted.js";
import { UniqueIds } from "../merge/unique-id.js";
import type { DiveReference, LogbookChange, LogbookChangeType } from "./actions.js";
import { commands, type LogbookAction } from "./commands.js";
import { type DiveEdit, editedDive, shiftedDive } from "./dive-edits.js";
import { logbookLabels } from "./labels.js";
import { diff } from "./patch.js";
import { type LogbookRecords, RecordKeys } from "./records.js";
import { type LogbookState, readState, unchangeableDives } from "./state.js";

/** Settings of a {@link Logbook}. */
export interface LogbookOptions {
  /** How many steps can be undone. The default is 100. */
  readonly capacity?: number;
  /** The names of edits in another language than English. */
  readonly labels?: UndoLabels<LogbookChange>;
  /** A clock in milliseconds, such as `Date.now`. With one, edits of one field within a second are one step. */
  readonly now?: () => number;
}

function referenceTo(dive?: Dive): DiveReference | undefined {
  return dive && omitAbsent({ id: dive.id, number: dive.number, start: dive.start });
}

/**
 * Dives in a UDDF document, with edits that can be undone. An edit leaves the rest of the document as it was,
 * and its undo restores the document whole. An edit that fails or changes nothing records no step.
 *
 * @example
 * const logbook = new Logbook(parseUddf(bytes));
 * logbook.deleteDives(logbook.dives.slice(0, 3).map(({ id }) => id));
 * logbook.getSnapshot().undoLabel; // "Undo delete 3 dives"
 * logbook.undo();
 */
export class Logbook {
  readonly #keys = new RecordKeys();
  readonly #buffer: UndoBuffer<LogbookState, LogbookAction>;

  /** Opens a parsed UDDF document, or what {@link Logbook.exportRecords} gave, or else an empty logbook. */
  constructor(source: UddfDocument | LogbookRecords = fromDives([]), options: LogbookOptions = {}) {
    const { document, history } =
      "get" in source ? this.#keys.fromRecords(source) : { document: source, history: undefined };
    const { capacity, now, labels = logbookLabels } = options;
    this.#buffer = new UndoBuffer(readState(document), commands, { capacity, now, labels, history });
  }

  /** The dives in the order of the document. One that an edit leaves alone stays the same object. */
  get dives(): readonly Dive[] {
    return this.#buffer.state.dives;
  }

  /** The whole document, for `writeUddf`. */
  get document(): UddfDocument {
    return this.#buffer.state.document;
  }

  /** Adds dives without looking for doubles, and returns them. One whose id is taken gets another. */
  addDives(dives: readonly Dive[]): readonly Dive[] {
    const ids = new UniqueIds(this.dives);
    const added = dives.map((dive) => ids.claim(dive));
    this.#record(
      "add",
      added.map((after) => ({ after })),
    );
    return added;
  }

  /** Merges dives in, as {@link mergeDives} does. A dive whose `dive-data` cannot be read stays as it is, with a warning. */
  importDives(dives: readonly Dive[]): MergeReport {
    const { added, ...merged } = mergeDives(this.dives, dives);
    // One such dive must not keep a whole download out of the logbook.
    const reasons = unchangeableDives(this.#buffer.state, new Set(merged.updated.map(({ id }) => id)));
    const updated = merged.updated.filter(({ id }) => !reasons.has(id));
    const unchanged = [...merged.unchanged, ...this.#find([...reasons.keys()])];
    const skipped = [...reasons.values()].map((reason) => ({
      code: "not-updated",
      message: `${reason}. It was not updated`,
    }));
    const known = this.#find(updated.map(({ id }) => id));
    const changes = updated.map((after, index) => ({ before: known[index], after }));
    this.#record("import", [...changes, ...added.map((after) => ({ after }))]);
    return { added, updated, unchanged, warnings: [...merged.warnings, ...skipped] };
  }

  /**
   * Imports a UDDF document. A logbook that holds nothing yet takes it whole, with its equipment and unknown
   * elements. Any other merges in its dives, as {@link Logbook.importDives} does.
   */
  importDocument(document: UddfDocument, options?: ToDivesOptions): MergeReport {
    const dives = toDives(document, options);
    if (dives.length === 0 || !isEqual(this.document, fromDives([]))) return this.importDives(dives);
    this.#execute(
      "import",
      dives.map((after) => ({ after })),
      document,
    );
    return { added: this.dives.toSorted(byStart), updated: [], unchanged: [], warnings: [] };
  }

  /** Removes dives. */
  deleteDives(ids: readonly string[]): void {
    this.#record(
      "delete",
      this.#find(ids).map((before) => ({ before })),
    );
  }

  /** Sets properties of dives, to the same values or to those that a function gives for each. */
  editDives(ids: readonly string[], edit: DiveEdit | ((dive: Dive) => DiveEdit)): void {
    const fields = new Set<string>();
    const changes = this.#find(ids).map((before) => {
      const values = typeof edit === "function" ? edit(before) : edit;
      for (const field of Object.keys(values)) fields.add(field);
      return { before, after: editedDive(before, values) };
    });
    this.#record("edit", changes, [...fields].sort());
  }

  /** Numbers dives in order of time, from `first`. */
  renumberDives(ids: readonly string[], first = 1): void {
    if (!Number.isSafeInteger(first) || first < 0) {
      throw new DiveError("invalid-input", `Expected a whole dive number from 0, got ${first}`, {
        field: "first",
      });
    }
    const dives = this.#find(ids).sort(byStart);
    this.#record(
      "renumber",
      dives.map((before, index) => ({ before, after: { ...before, number: first + index } })),
    );
  }

  /** Moves the start of dives by whole seconds, for a computer whose clock was wrong. `utcOffset` stays. */
  shiftDives(ids: readonly string[], seconds: Seconds): void {
    if (!Number.isSafeInteger(seconds)) {
      throw new DiveError("invalid-input", `Expected a shift in whole seconds, got ${seconds}`, {
        field: "seconds",
      });
    }
    this.#record(
      "shift",
      this.#find(ids).map((before) => ({ before, after: shiftedDive(before, seconds) })),
    );
  }

  /** Merges several dives into one, as {@link joinDives} does, and returns it. */
  joinDives(ids: readonly string[]): Dive {
    const dives = this.#find(ids);
    const whole = joinDives(dives);
    this.#record(
      "join",
      dives.map((before) => (before.id === whole.id ? { before, after: whole } : { before })),
    );
    return whole;
  }

  /** Cuts a dive in two, `at` seconds after its start or where it surfaces, as {@link splitDive} does. */
  splitDive(id: string, at?: Seconds): [Dive, Dive] {
    const before = this.dives.find((dive) => dive.id === id) ?? notFound(id);
    const [first, rest] = splitDive(before, at);
    const second = new UniqueIds(this.dives).claim(rest);
    this.#record("split", [{ before, after: first }, { after: second }]);
    return [first, second];
  }

  /** Makes one step of all the edits in `work`, or none if it throws. */
  transaction<Result>(work: () => Result): Result {
    return this.#buffer.transaction(work);
  }

  /** Takes back the newest step and returns its edits. With nothing to undo it does nothing. */
  readonly undo = (): readonly LogbookChange[] | undefined => this.#buffer.undo();

  /** Does the last undone step again and returns its edits. With nothing to redo it does nothing. */
  readonly redo = (): readonly LogbookChange[] | undefined => this.#buffer.redo();

  /** Calls `listener` after every change, until the returned function is called. */
  readonly subscribe = (listener: () => void): (() => void) => this.#buffer.subscribe(listener);

  /** All that a view shows, for `useSyncExternalStore(logbook.subscribe, logbook.getSnapshot)`. */
  readonly getSnapshot = (): UndoSnapshot<LogbookState> => this.#buffer.getSnapshot();

  /** Marks the logbook as saved. After a save that took time, pass the `revision` of the snapshot that was saved. */
  markSaved(revision?: number): void {
    this.#buffer.markSaved(revision);
  }

  /** Keeps the next edit from merging into the newest step, as when a text field loses the focus. */
  endStep(): void {
    this.#buffer.endStep();
  }

  /** Changes the language of the labels. */
  setLabels(labels: UndoLabels<LogbookChange>): void {
    this.#buffer.setLabels(labels);
  }

  /** The logbook and its history for IndexedDB or another store. Nothing is copied. */
  exportRecords(): LogbookRecords {
    return this.#keys.toRecords(this.document, this.#buffer.exportHistory());
  }

  #find(ids: readonly string[]): Dive[] {
    const wanted = new Set(ids);
    const byId = new Map(this.dives.filter(({ id }) => wanted.has(id)).map((dive) => [dive.id, dive]));
    return [...wanted].map((id) => byId.get(id) ?? notFound(id));
  }

  #record(type: LogbookChangeType, proposed: readonly ItemChange<Dive>[], fields?: readonly string[]): void {
    const changes = proposed.filter(({ before, after }) => !isEqual(before, after));
    if (changes.length === 0) return;
    const edited = editDives(this.document, {
      add: changes.flatMap(({ before, after }) => (!before && after) || []),
      replace: changes.flatMap(({ before, after }) => (before && after) ?? []),
      remove: changes.flatMap(({ before, after }) => (before && !after ? [before.id] : [])),
    });
    this.#execute(type, changes, edited, fields);
  }

  #execute(
    type: LogbookChangeType,
    changes: readonly ItemChange<Dive>[],
    edited: UddfDocument,
    fields?: readonly string[],
  ): void {
    const patch = diff(this.document, edited);
    if (!patch) return;
    const items = changes.map(({ before, after }) =>
      omitAbsent({ before: referenceTo(before), after: referenceTo(after) }),
    );
    this.#buffer.execute(omitAbsent({ type, items, fields, patches: [patch] }));
  }
}

function notFound(id: string): never {
  throw new DiveError("not-found", `The logbook has no dive with the id "${id}"`, { field: "ids" });
}
