import { DiveError } from "@dive/core";
import type { LogbookRecords } from "@dive/logbook";

const NAME = "dive-logbook";
/** The format version of the three stores. The logbook's records and the templates have versions of their own. */
const VERSION = 1;
/** In the store `meta`: counts the writes, so that a tab can tell that another one has written. */
const GENERATION = "generation";

export interface StoredRecords {
  readonly records: LogbookRecords;
  readonly generation: number;
}

export function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Resolves once all that `work` wrote is on the disk. If it rejects, nothing was written. */
export async function write(
  database: IDBDatabase,
  stores: string[],
  work: (transaction: IDBTransaction) => unknown,
): Promise<void> {
  const transaction = database.transaction(stores, "readwrite", { durability: "strict" });
  const outcome = new Promise<Error | undefined>((resolve) => {
    transaction.oncomplete = () => resolve(undefined);
    transaction.onabort = () => resolve(transaction.error ?? new Error("The browser aborted the write"));
  });
  try {
    await work(transaction);
  } catch (error) {
    if (!transaction.error) transaction.abort();
    throw error;
  }
  const failure = await outcome;
  if (failure) throw failure;
}

export async function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open(NAME, VERSION);
  request.onupgradeneeded = () => {
    for (const store of ["logbook", "meta", "templates"]) request.result.createObjectStore(store);
  };
  const database = await resultOf(request).catch((cause) => {
    if (!(cause instanceof DOMException) || cause.name !== "VersionError") throw cause;
    const message = `It was stored by a newer version of this page. This one reads only format version ${VERSION}`;
    throw new DiveError("unsupported", message, { cause });
  });
  // Makes way for a newer page in another tab. Writes from here then fail, and say so.
  database.onversionchange = () => database.close();
  return database;
}

async function generationIn(transaction: IDBTransaction): Promise<number> {
  return Number((await resultOf(transaction.objectStore("meta").get(GENERATION))) ?? 0);
}

export function readGeneration(database: IDBDatabase): Promise<number> {
  return generationIn(database.transaction("meta"));
}

export async function readRecords(database: IDBDatabase): Promise<StoredRecords> {
  const transaction = database.transaction(["logbook", "meta"]);
  const store = transaction.objectStore("logbook");
  const [keys, values, generation] = await Promise.all([
    resultOf(store.getAllKeys()),
    resultOf(store.getAll()),
    generationIn(transaction),
  ]);
  return { records: new Map(keys.map((key, index) => [String(key), values[index]])), generation };
}

/** Writes what differs from `stored`. It is a `conflict` if another tab has written since. */
export async function writeRecords(
  database: IDBDatabase,
  stored: StoredRecords,
  records: LogbookRecords,
): Promise<StoredRecords> {
  const generation = stored.generation + 1;
  await write(database, ["logbook", "meta"], async (transaction) => {
    if ((await generationIn(transaction)) !== stored.generation) {
      throw new DiveError("conflict", "Another tab has changed the logbook in the meantime");
    }
    const store = transaction.objectStore("logbook");
    for (const key of stored.records.keys()) if (!records.has(key)) store.delete(key);
    for (const [key, value] of records) if (stored.records.get(key) !== value) store.put(value, key);
    transaction.objectStore("meta").put(generation, GENERATION);
  });
  return { records, generation };
}
