import { type Dive, isDiveError } from "@dive/core";
import { Logbook, type MergeReport } from "@dive/logbook";
import { messageOf } from "../controls/attempt.js";
import { readGeneration, readRecords, type StoredRecords, writeRecords } from "./database.js";

export type SaveState =
  | { readonly kind: "saved" | "saving" | "no-storage" }
  | { readonly kind: "failed" | "conflict"; readonly reason: string };

/** A logbook that writes each change to IndexedDB, and follows what other tabs write. */
export class StoredLogbook {
  /** Replaced when another tab has written, so look it up at the time of an edit. */
  logbook = new Logbook();
  state: SaveState = { kind: "no-storage" };
  readonly #listeners = new Set<() => void>();
  readonly #otherTabs = new BroadcastChannel("dive-logbook");
  #database?: IDBDatabase;
  #stored: StoredRecords = { records: new Map(), generation: 0 };
  #storedDives: readonly Dive[] = [];
  #isDirty = false;
  #unsubscribe = this.logbook.subscribe(() => this.#changed());

  static async open(database: IDBDatabase): Promise<StoredLogbook> {
    const opened = new StoredLogbook();
    opened.#database = database;
    opened.#adopt(await readRecords(database));
    opened.#otherTabs.onmessage = () => opened.#follow(database);
    document.addEventListener("visibilitychange", () => opened.#follow(database));
    return opened;
  }

  /** Whether closing the page now would lose a change. */
  get isAtRisk(): boolean {
    return this.#isDirty || this.state.kind === "saving";
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Writes until nothing is left to write. After a failure the changes stay here, for the next try. */
  async save(): Promise<void> {
    if (!this.#database || this.state.kind === "saving") return;
    this.#announce({ kind: "saving" });
    try {
      while (this.#isDirty) {
        this.#isDirty = false;
        const { dives } = this.logbook;
        this.#stored = await writeRecords(this.#database, this.#stored, this.logbook.exportRecords());
        this.#storedDives = dives;
        this.#otherTabs.postMessage("written");
      }
      this.#announce({ kind: "saved" });
    } catch (error) {
      this.#isDirty = true;
      this.#fail(error);
    }
  }

  /** Ends a conflict: takes the stored logbook, and merges in the dives that are new or changed here. */
  async mergeWithStored(): Promise<MergeReport | undefined> {
    if (!this.#database) return undefined;
    const stored = await readRecords(this.#database);
    // A write that is under way would finish on top of the wrong records.
    if (this.state.kind !== "conflict") return undefined;
    const written = new Set(this.#storedDives);
    const unwritten = this.logbook.dives.filter((dive) => !written.has(dive));
    const merged = logbookOf(stored);
    const storedDives = merged.dives;
    const report = merged.importDives(unwritten);
    this.#adopt(stored, merged);
    this.#storedDives = storedDives;
    this.#changed();
    return report;
  }

  #changed(): void {
    this.#isDirty = true;
    this.#announce(this.state);
    void this.save();
  }

  #adopt(stored: StoredRecords, logbook = logbookOf(stored)): void {
    this.#unsubscribe();
    this.#unsubscribe = logbook.subscribe(() => this.#changed());
    this.logbook = logbook;
    this.#stored = stored;
    this.#storedDives = logbook.dives;
    this.#isDirty = false;
    this.#announce({ kind: "saved" });
  }

  /** A hidden tab catches up when it is shown, and one with unwritten changes never drops them. */
  async #follow(database: IDBDatabase): Promise<void> {
    const isBehind = (generation: number) => !this.isAtRisk && generation > this.#stored.generation;
    try {
      if (document.hidden || !isBehind(await readGeneration(database))) return;
      const stored = await readRecords(database);
      if (isBehind(stored.generation)) this.#adopt(stored);
    } catch (error) {
      if (!this.isAtRisk) this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    this.#announce({
      kind: isDiveError(error, "conflict") ? "conflict" : "failed",
      reason: messageOf(error),
    });
  }

  #announce(state: SaveState): void {
    this.state = state;
    for (const listener of this.#listeners) listener();
  }
}

function logbookOf({ records }: StoredRecords): Logbook {
  return new Logbook(records.size > 0 ? records : undefined);
}
