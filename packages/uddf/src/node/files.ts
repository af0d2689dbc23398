import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Dive } from "@dive/core";
import { type FileOptions, fileError, readFileBytes, writeFileAtomic } from "@dive/core/node";
import { parseUddf } from "../document/parse.js";
import { checkSize, type ParseUddfOptions } from "../document/source.js";
import { type WriteUddfOptions, writeUddf } from "../document/write.js";
import type { UddfDocument } from "../schema/elements.js";
import { type StreamDivesOptions, streamDives } from "../stream/stream-dives.js";

/**
 * Reads and parses a UDDF file. Errors name the path.
 *
 * @example
 * const dives = toDives(await readUddfFile("logbook.uddf"));
 */
export async function readUddfFile(
  path: string,
  options: ParseUddfOptions & FileOptions = {},
): Promise<UddfDocument> {
  const { size } = await stat(path).catch((cause: unknown) => {
    throw fileError("read", path, cause);
  });
  checkSize(size, path, options);
  return parseUddf(await readFileBytes(path, options), { fileName: path, ...options });
}

/**
 * Writes a document as UTF-8. An existing file is replaced only by a complete copy.
 *
 * @example
 * await writeUddfFile("logbook.uddf", fromDives(dives));
 */
export async function writeUddfFile(
  path: string,
  document: UddfDocument,
  options: WriteUddfOptions & FileOptions = {},
): Promise<void> {
  await writeFileAtomic(path, writeUddf(document, options), options);
}

async function* bytesOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path);
  } catch (cause) {
    throw fileError("read", path, cause);
  }
}

/**
 * Reads the dives of a UDDF file of any size, one by one.
 *
 * @example
 * for await (const dive of streamUddfFile("logbook.uddf")) console.log(dive.start);
 */
export function streamUddfFile(
  path: string,
  options: StreamDivesOptions = {},
): AsyncGenerator<Dive, void, undefined> {
  return streamDives(bytesOf(path), { fileName: path, ...options });
}
