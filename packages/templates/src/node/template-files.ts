import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, isAbsolute, relative, resolve, sep } from "node:path";
import { DiveError } from "@dive/core";
import { type FileOptions, fileError, readFileBytes } from "@dive/core/node";

import { decodeTemplate, type PrintTemplate } from "../print/print-template.js";

const MAX_FILE_SIZE = 20_000_000;

/** Inside, and not hidden: a template saved in a home folder must not reach `.ssh`. */
function isOffered(root: string, path: string): boolean {
  const inner = relative(root, path);
  return !isAbsolute(inner) && !inner.split(sep).some((part) => part.startsWith("."));
}

/**
 * Gives the files in a folder and below it, for the printing option `files`. It gives nothing outside, not
 * even through a link, and nothing hidden.
 */
export function folderFiles(folder: string): (path: string) => Uint8Array | undefined {
  return (path) => {
    let real: string;
    try {
      const root = realpathSync(folder);
      if (!isOffered(root, resolve(root, path))) return undefined;
      real = realpathSync(resolve(root, path));
      if (!isOffered(root, real)) return undefined;
    } catch {
      return undefined;
    }
    try {
      const stats = statSync(real);
      if (stats.size > MAX_FILE_SIZE) throw new DiveError("limit", `${real} is larger than 20 MB`);
      return stats.isFile() ? readFileSync(real) : undefined;
    } catch (cause) {
      throw fileError("read", real, cause);
    }
  };
}

/** Reads a template from a file in any common encoding, and names it after the file. */
export async function readTemplateFile(path: string, options: FileOptions = {}): Promise<PrintTemplate> {
  return decodeTemplate(basename(path), await readFileBytes(path, options));
}
