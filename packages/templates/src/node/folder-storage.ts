import { mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { isDiveError } from "@dive/core";
import { fileError, readFileBytes, writeFileAtomic } from "@dive/core/node";
import { decodeText } from "@dive/core/text";
import type { TemplateStorage } from "../print/store/template-store.js";

// The prefix keeps a key such as "con" from being a device on Windows.
const FILE_NAME = /^template-(.+)\.json$/;

/** Any key as a name that every file system takes. */
function fileName(key: string): string {
  return `template-${key.replace(/[^\p{L}\p{N}_-]/gu, (character) => `%${character.codePointAt(0)}%`)}.json`;
}

function keyOf(file: string): string[] {
  const encoded = FILE_NAME.exec(file.normalize("NFC"))?.[1];
  return encoded ? [encoded.replace(/%(\d{1,6})%/g, (_, code) => String.fromCodePoint(Number(code)))] : [];
}

function unlessMissing(error: unknown): undefined {
  if (isDiveError(error, "not-found")) return undefined;
  throw error;
}

/**
 * Keeps a template store in a folder, one file for each template. The folder is made on first write.
 *
 * @example
 * const store = createTemplateStore(folderStorage("my-templates"));
 */
export function folderStorage(folder: string): TemplateStorage {
  const pathOf = (key: string) => join(folder, fileName(key));
  return {
    async keys() {
      const files = await readdir(folder).catch((cause) => unlessMissing(fileError("read", folder, cause)));
      return (files ?? []).flatMap(keyOf);
    },
    async read(key) {
      const bytes = await readFileBytes(pathOf(key)).catch(unlessMissing);
      return bytes && decodeText(bytes).text;
    },
    async write(key, text) {
      await mkdir(folder, { recursive: true }).catch((cause) =>
        Promise.reject(fileError("create", folder, cause)),
      );
      await writeFileAtomic(pathOf(key), text);
    },
    async delete(key) {
      await rm(pathOf(key), { force: true }).catch((cause) =>
        Promise.reject(fileError("delete", pathOf(key), cause)),
      );
    },
  };
}
