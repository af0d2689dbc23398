import { type Dive, DiveError, type Recording } from "@dive/core";
import { toHex } from "@dive/core/text";
import { isJsonObject, parseJson } from "../format/json-text.js";
import type { LogbookInput, ReadOptions, ReadResult } from "../format/logbook-format.js";
import { Source } from "../format/source.js";
import { at, listOf, numberThat, optional } from "./checks.js";
import { checkDive } from "./dive-check.js";

const VERSION = 1;

/**
 * Reads and validates `{"version": 1, "dives": […]}`. An error names the property at fault in its `field`.
 *
 * @example
 * const { dives } = readJson('{"dives": [{"start": "2026-05-03T15:08:41", "maxDepth": 18}]}');
 */
export function readJson(input: LogbookInput, options: ReadOptions = {}): ReadResult {
  const source = new Source(input, options);
  const file = parseJson(source);
  if (!isJsonObject(file) || !Array.isArray(file.dives)) {
    throw source.error('Expected an object with a list named "dives"', { field: "dives" });
  }
  const place = { source, path: [] };
  const checkVersion = numberThat((value) => Number.isInteger(value) && value >= 1, "a whole number from 1");
  const version = at("version", file.version, place, optional(checkVersion)) ?? VERSION;
  if (version > VERSION) {
    throw source.error(
      `The file has format version ${version}, and this software reads up to ${VERSION}. Update it`,
      {
        code: "unsupported",
        field: "version",
      },
    );
  }
  return source.result(at("dives", file.dives, place, listOf(checkDive)));
}

function withHexRaw(recording: Recording): object {
  const { computer } = recording;
  return computer?.raw ? { ...recording, computer: { ...computer, raw: toHex(computer.raw) } } : recording;
}

function diveText(dive: Dive): string {
  const plain = { ...withHexRaw(dive), otherRecordings: dive.otherRecordings?.map(withHexRaw) };
  const text = JSON.stringify(plain);
  // JSON turns NaN and Infinity into null. The slower search for them runs only if there is one.
  if (!/[:,[]null\b/.test(text)) return text;
  return JSON.stringify(plain, (key, value: unknown) => {
    if (typeof value !== "number" || Number.isFinite(value)) return value;
    throw new DiveError("invalid-input", `Dive ${dive.id} has ${value} as its ${key}; expected a number`, {
      field: key,
    });
  });
}

/** Writes all of each dive, one dive a line, with `computer.raw` in hex. */
export function writeJson(dives: readonly Dive[]): string {
  return `{"version":${VERSION},"dives":[${dives.map((dive) => `\n${diveText(dive)}`).join(",")}\n]}\n`;
}
