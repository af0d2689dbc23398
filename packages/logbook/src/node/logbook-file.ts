import { access, constants } from "node:fs/promises";
import { type Dive, DiveError, type DiveWarning, omitAbsent } from "@dive/core";
import { fileError, writeFileAtomic } from "@dive/core/node";
import { fromDives, parseUddf, toDives, type UddfDocument, writeUddf } from "@dive/uddf";
import type { LogbookChange } from "../edit/actions.js";
import { describeStep } from "../edit/labels.js";
import { Logbook } from "../edit/logbook.js";
import { detectFormat } from "../format/read-logbook.js";
import { isEqual } from "../merge/is-equal.js";
import { applyDelta, deltaBetween } from "./delta.js";
import { withLock } from "./lock.js";
import { load, type Stored, save } from "./store.js";
import { realName, sha256 } from "./system.js";

/** Options of {@link openLogbookFile}. */
export interface LogbookFileOptions {
  /** Whether a missing file becomes an empty logbook. True unless given. */
  readonly create?: boolean;
  /** How many steps the history keeps. The default is 100. */
  readonly capacity?: number;
  /** Milliseconds to wait while another program changes the file, before a `busy` error. The default is 30,000. */
  readonly lockTimeout?: number;
  /** Cancels that wait. Once writing has begun, it is finished. */
  readonly signal?: AbortSignal;
}

/** A step that was done, undone or redone in a file. */
export interface FileStepResult {
  /** Its edits. */
  readonly changes: readonly LogbookChange[];
  /** Its name in English, such as `"delete 3 dives"`. */
  readonly description: string;
}

/** What {@link LogbookFile.edit} did. */
export interface FileEditResult<Result> {
  /** What the function returned. */
  readonly result: Result;
  /** The step that was saved. Absent if nothing changed, and then no file was written. */
  readonly step?: FileStepResult;
  /** `"history-restarted"` if earlier steps can no longer be undone; `"guessed-encoding"` if letters may be wrong. */
  readonly warnings: readonly DiveWarning[];
}

/** A UDDF file with its history. Each method locks it, works on what is on the disk then, and unlocks it. */
export interface LogbookFile {
  /** The dives that it holds now, in its order. */
  readDives(): Promise<readonly Dive[]>;
  /** Saves all the edits that `work` makes as one step, or nothing if it throws. `work` cannot be async. */
  edit<Result>(work: (logbook: Logbook) => Result): Promise<FileEditResult<Result>>;
  /** Restores the bytes from before the newest step, if there is one. After another program's change it throws `conflict`. */
  undo(): Promise<FileStepResult | undefined>;
  /** Does the last undone step again, if there is one. After another program's change it throws `conflict`. */
  redo(): Promise<FileStepResult | undefined>;
}

const encode = (document: UddfDocument) => new TextEncoder().encode(writeUddf(document));

function refuseOtherFormats(bytes: Uint8Array, path: string): void {
  const format = detectFormat(bytes);
  if (format === undefined || format.id === "uddf") return;
  throw new DiveError(
    "unsupported",
    `${path} is ${format.name}, and only UDDF can be edited in place. Convert it first`,
  );
}

function documentOf(
  bytes: Uint8Array,
  fileName: string,
  onWarning?: (warning: DiveWarning) => void,
): UddfDocument {
  return bytes.length === 0 ? fromDives([]) : parseUddf(bytes, { fileName, onWarning });
}

function stepOf(done: readonly LogbookChange[]): FileStepResult {
  const changes = done.map(({ type, items, fields }) => omitAbsent({ type, items, fields }));
  return { changes, description: describeStep(changes) };
}

class FileOnDisk implements LogbookFile {
  constructor(
    /** As the user gave it, for messages. */
    private readonly name: string,
    private readonly path: string,
    private readonly options: LogbookFileOptions & { readonly capacity: number },
  ) {}

  readDives(): Promise<readonly Dive[]> {
    return this.locked(async ({ bytes }) => toDives(documentOf(bytes, this.name)));
  }

  edit<Result>(work: (logbook: Logbook) => Result): Promise<FileEditResult<Result>> {
    return this.locked(async (stored) => {
      const warnings: DiveWarning[] = [];
      const original = documentOf(stored.bytes, this.name, ({ code, message }) => {
        const advice =
          "It is now UTF-8. If letters look wrong, undo, and name the code page in its first line";
        warnings.push({ code, message: `${this.name}: ${message}. ${advice}` });
      });
      const logbook = new Logbook(original);
      const result = logbook.transaction(() => work(logbook));
      if (isEqual(logbook.document, original)) return { result, warnings: [] };
      const bytes = encode(logbook.document);
      const step = stepOf(logbook.undo() ?? []);
      const back = {
        changes: step.changes,
        delta: deltaBetween(bytes, stored.bytes),
        sha256: stored.history.sha256,
      };
      const history = { sha256: sha256(bytes), undo: [...stored.history.undo, back], redo: [] };
      await save(this.path, stored, bytes, history, this.options.capacity);
      if (stored.problem) {
        warnings.push({
          code: "history-restarted",
          message: `Started a new undo history, because ${stored.problem}`,
        });
      }
      return { result, step, warnings };
    });
  }

  undo(): Promise<FileStepResult | undefined> {
    return this.travel("undo", "redo");
  }

  redo(): Promise<FileStepResult | undefined> {
    return this.travel("redo", "undo");
  }

  /** Loads the files under the lock, creating the logbook if need be. */
  locked<Result>(
    work: (stored: Stored & { readonly bytes: Uint8Array }) => Promise<Result>,
  ): Promise<Result> {
    return withLock(this.path, this.options, async () => {
      let stored = await load(this.path);
      if (stored.bytes === undefined && this.options.create !== false) {
        await writeFileAtomic(this.path, encode(fromDives([])));
        stored = await load(this.path);
      }
      if (stored.bytes !== undefined) return work({ ...stored, bytes: stored.bytes });
      throw new DiveError("not-found", `Cannot open ${this.name}: no such file or folder`);
    });
  }

  private travel(direction: "undo" | "redo", opposite: "undo" | "redo"): Promise<FileStepResult | undefined> {
    return this.locked(async (stored) => {
      if (stored.problem) throw new DiveError("conflict", `Cannot ${direction}: ${stored.problem}`);
      const step = stored.history[direction].at(-1);
      if (step === undefined) return undefined;
      const { bytes, inverse } = applyDelta(stored.bytes, step.delta);
      if (sha256(bytes) !== step.sha256) {
        throw new DiveError("conflict", `Cannot ${direction}: ${this.path}.history is damaged`);
      }
      const back = { changes: step.changes, delta: inverse, sha256: stored.history.sha256 };
      const history = {
        ...stored.history,
        sha256: step.sha256,
        [direction]: stored.history[direction].slice(0, -1),
        [opposite]: [...stored.history[opposite], back],
      };
      await save(this.path, stored, bytes, history, this.options.capacity);
      return stepOf(step.changes);
    });
  }
}

/**
 * Opens a UDDF logbook, ours or another program's, and creates it if it is absent. Its history is kept beside it
 * as `NAME.history`. No lock is held between calls, so there is nothing to close. A kill or a full disk leaves
 * the logbook as it was before a step or after it, with a history to match.
 *
 * @example
 * const file = await openLogbookFile("log.uddf");
 * const { result, warnings } = await file.edit((logbook) => logbook.importDives(downloaded));
 * await file.undo();
 */
export async function openLogbookFile(path: string, options: LogbookFileOptions = {}): Promise<LogbookFile> {
  const { capacity = 100 } = options;
  if (!Number.isSafeInteger(capacity) || capacity < 1) {
    throw new DiveError("invalid-input", `Expected a capacity of 1 or more whole steps, got ${capacity}`, {
      field: "capacity",
    });
  }
  const file = new FileOnDisk(path, await realName(path), { ...options, capacity });
  // Better to fail now than after a long download.
  await file.locked(async ({ bytes }) => {
    refuseOtherFormats(bytes, path);
    await access(path, constants.W_OK).catch((cause: unknown) => {
      throw fileError("write", path, cause);
    });
  });
  return file;
}
