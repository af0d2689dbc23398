import { DiveError, isDiveError } from "@dive/core";
import { toHex } from "@dive/core/text";
import { requireCapability, type StorageEntry } from "@dive/iostream";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { failedEntry } from "../../backend/failures.js";
import type { DiveEntry, Identity, Link, Session } from "../../backend/session.js";
import type { ModelSpec } from "../../models/model.js";
import { namePrefix, newestFirst } from "./file-names.js";
import { OUTLINE, otherContent, recorder } from "./fit/activity.js";
import { FitFile } from "./fit/fit-file.js";
import { GARMIN_MODELS } from "./models.js";

/** So many of the newest files are tried for the device's identity. */
const MOST_IDENTITY_FILES = 5;

interface Activity {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Absent if the file is damaged. It may be a dive all the same. */
  readonly outline?: FitFile;
}

interface ActivityFile {
  readonly name: string;
  readonly path: string;
}

const join = (folder: string, name: string) => (folder ? `${folder}/${name}` : name);

/** macOS leaves a `._` twin, which is no FIT file, beside each file that it copies to a FAT volume. */
const isFitFile = ({ kind, name }: StorageEntry) =>
  kind === "file" && /\.fit$/i.test(name) && !name.startsWith("._");

/** The FIT files, newest first. The stream's root may be the volume, its `Garmin` folder or the activity folder. */
async function listActivities(link: Link): Promise<ActivityFile[]> {
  const storage = requireCapability(link, "storage");
  const list = (path: string) => link.retry(`the listing of /${path}`, () => storage.list(path));
  const root = await list("");
  let folder = "";
  let entries = root;
  let isActivityFolder = false;
  // An MTP mount has the storage's name, such as "Primary", above the Garmin folder.
  for (const step of [/^(primary|internal storage)$/i, /^garmin$/i, /^activity$/i]) {
    const next = entries.find(({ kind, name }) => kind === "directory" && step.test(name));
    isActivityFolder = next !== undefined;
    if (!next) continue;
    folder = join(folder, next.name);
    entries = await list(folder);
  }

  if (!isActivityFolder) [folder, entries] = ["", root];
  const names = entries.filter(isFitFile).map(({ name }) => name);
  if (names.length === 0 && !isActivityFolder) {
    throw new DiveError(
      "not-found",
      "Found neither Garmin/Activity nor any FIT file. Is this the watch's volume?",
    );
  }
  return newestFirst(names).map((name) => ({ name, path: join(folder, name) }));
}

async function readActivity(link: Link, path: string): Promise<Activity> {
  const read = async (): Promise<Activity> => {
    const bytes = await link.retry(`the request for ${path}`, () =>
      requireCapability(link, "storage").readFile(path),
    );
    try {
      return { path, bytes, outline: new FitFile(bytes, OUTLINE) };
    } catch (error) {
      if (!isDiveError(error, "format")) throw error;
      return { path, bytes };
    }
  };
  const activity = await read();
  // A second read tells a fault of the cable from one of the file.
  return activity.outline ? activity : read();
}

/** A file that cannot be read is passed over here, and reported by the download. */
async function newestReadable(link: Link): Promise<Activity | undefined> {
  for (const { path } of (await listActivities(link)).slice(0, MOST_IDENTITY_FILES)) {
    try {
      const activity = await readActivity(link, path);
      if (activity.outline) return activity;
    } catch (error) {
      if (!isDiveError(error) || isDiveError(error, "disconnected", "cancelled", "timeout")) throw error;
    }
  }
  return undefined;
}

function identify(outline: FitFile | undefined): Identity<ModelSpec> {
  if (!outline) return {};
  const { product = "", serial, firmware } = recorder(outline);
  const model = GARMIN_MODELS.find((row) => row.product === product || row.alsoReads?.includes(product));
  return { serial, firmware, model };
}

export async function connect(link: Link): Promise<Session> {
  const newest = await newestReadable(link);

  /** Only its content tells whether a file is a dive, so it is read before it is listed. */
  async function entryFor({ name, path }: ActivityFile): Promise<DiveEntry | undefined> {
    const prefix = namePrefix(name);
    const fingerprint = toHex(prefix);
    try {
      const { bytes, outline } = newest?.path === path ? newest : await readActivity(link, path);
      if (outline && otherContent(outline)) return undefined;
      return { fingerprint, fetch: () => concatBytes([prefix, bytes]) };
    } catch (error) {
      // The engine decides whether this concerns one dive or the whole download.
      return failedEntry(error, fingerprint);
    }
  }

  return {
    identity: identify(newest?.outline),
    async *listDives({ stopAt, isKnown, progress }) {
      const files = await listActivities(link);
      for (const [index, file] of files.entries()) {
        const fingerprint = toHex(namePrefix(file.name));
        if (fingerprint === stopAt) return;
        const entry = isKnown(fingerprint) ? undefined : await entryFor(file);
        progress(index + 1, files.length);
        if (entry) yield entry;
      }
    },
  };
}
