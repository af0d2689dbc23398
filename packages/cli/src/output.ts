import { stat } from "node:fs/promises";
import { writeFileAtomic } from "@dive/core/node";
import { UsageError } from "./errors.js";
import { printable, type Terminal } from "./terminal/terminal.js";

/** Puts a result into the file of `-o`, atomically, or else on stdout. */
export async function writeResult(terminal: Terminal, text: string, file?: string): Promise<void> {
  if (file !== undefined && file !== "-") return writeFileAtomic(file, text);
  terminal.out(terminal.isScreen.out ? printable(text) : text);
}

/** JSON with even the control characters that `JSON.stringify` lets pass escaped. */
export function formatJson(value: unknown): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, escaped)}\n`;
}

/** Keeps a slip of the finger from replacing a logbook with something made from it. */
export async function refuseToOverwrite(
  output: string | undefined,
  inputs: readonly string[],
): Promise<void> {
  const identity = async (path: string) => {
    const stats = await stat(path, { bigint: true }).catch(() => undefined);
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  };
  const target = output === undefined ? undefined : await identity(output);
  if (target !== undefined && (await Promise.all(inputs.map(identity))).includes(target)) {
    throw new UsageError(`${output} is an input too. Give -o another file, so that nothing is lost.`);
  }
}
