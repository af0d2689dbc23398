import { readdir } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { fileError, readFileBytes, writeFileAtomic } from "@dive/core/node";
import type { MemoryImage } from "@dive/devices";

// The part "memory" is the file itself. Any other lies beside it: dump.bin.config0.part
const partFile = (file: string, part: string) => (part === "memory" ? file : `${file}.${part}.part`);

/** Returns the files written. */
export async function writeImage(file: string, image: MemoryImage): Promise<string[]> {
  for (const [part, bytes] of Object.entries(image)) await writeFileAtomic(partFile(file, part), bytes);
  return Object.keys(image).map((part) => partFile(file, part));
}

export async function readImage(file: string): Promise<MemoryImage> {
  const parts: [string, Uint8Array][] = [["memory", await readFileBytes(file)]];
  const neighbours = await readdir(dirname(file)).catch((cause) => {
    throw fileError("list", dirname(file), cause);
  });
  for (const name of neighbours) {
    const [, stem, part] = /^(.*)\.(\w+)\.part$/.exec(name) ?? [];
    if (part && stem === basename(file)) parts.push([part, await readFileBytes(partFile(file, part))]);
  }
  return Object.fromEntries(parts);
}
