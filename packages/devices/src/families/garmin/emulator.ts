import { DiveError, isDiveError, wallClockFromSeconds, wallClockToSeconds } from "@dive/core";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { defineEmulator } from "../../emulator/family-emulator.js";
import { simulateDive } from "../../emulator/simulation/simulate-dive.js";
import type { ModelSpec } from "../../models/model.js";
import { encodeDive } from "./emulation/encode-dive.js";
import { volumeOf } from "./emulation/volume.js";
import { hasNamePrefix, NAME_SIZE, namePrefix } from "./file-names.js";
import { startTime, utcOffset } from "./fit/activity.js";
import { FitFile } from "./fit/fit-file.js";
import { FIT_EPOCH, MESSAGE } from "./fit/profile.js";
import { GARMIN_MODELS } from "./models.js";

const FOLDER = "Garmin/Activity/";

const longName = (localSeconds: number) => `${wallClockFromSeconds(localSeconds).replace(/[T:]/g, "-")}.fit`;

function generate({ model }: ModelSpec, index: number): Uint8Array {
  const options = { modes: ["oc", "ccr", "gauge", "freedive"] } as const;
  const usual = simulateDive(index, options);
  const dive = usual.mode === "freedive" ? simulateDive(index, { ...options, interval: 1 }) : usual;
  return concatBytes([namePrefix(longName(wallClockToSeconds(dive.start))), encodeDive(dive, model)]);
}

/** Seconds since 1970 on the wall clock. A file that does not tell counts as the oldest. */
function localStart(bytes: Uint8Array): number {
  try {
    const file = new FitFile(bytes, Object.values(MESSAGE));
    return FIT_EPOCH + (startTime(file) ?? 0) + (utcOffset(file) ?? 0);
  } catch (error) {
    if (!isDiveError(error, "format")) throw error;
    return FIT_EPOCH;
  }
}

/** A raw dive is stored under the name that it starts with, and a plain FIT file under its start time. */
function storeDives(dives: readonly Uint8Array[]): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  for (const dive of dives) {
    if (hasNamePrefix(dive)) {
      const name = new ByteReader(dive, "raw dive").ascii(0, NAME_SIZE);
      if (files.has(FOLDER + name)) throw new DiveError("invalid-input", `Two dives are called ${name}`);
      files.set(FOLDER + name, dive.subarray(NAME_SIZE));
      continue;
    }
    let seconds = localStart(dive);
    while (files.has(FOLDER + longName(seconds))) seconds--;
    files.set(FOLDER + longName(seconds), dive);
  }
  return files;
}

export const garminEmulator = /* @__PURE__ */ defineEmulator({
  family: "garmin",
  models: GARMIN_MODELS,
  generate,
  emulate(link, { dives }) {
    const files = storeDives(dives);
    const paths = [...files.keys()];
    const volume = volumeOf(files.set(FOLDER, new Uint8Array()));
    const refuse = (path: string) =>
      Promise.reject(new DiveError("io", `Cannot read /${path}: input/output error`));
    return {
      storage: {
        list: (path) => (link.refusesRequest() ? refuse(path) : volume.list(path)),
        readFile: (path) =>
          link.refusesRequest() || link.refusesDive(paths.indexOf(path))
            ? refuse(path)
            : volume.readFile(path),
      },
    };
  },
});
