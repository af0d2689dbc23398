import { DiveError, isDiveError } from "@dive/core";

import { quote } from "../../engine/syntax/faults.js";
import { compileTemplate } from "../../engine/template.js";
import { builtInTemplates } from "../built-in/built-in-templates.js";
import { badOption } from "../options.js";
import { decodeTemplate, type PrintTemplate, refuseEmpty } from "../print-template.js";
import { deserialize, keyOf, serialize } from "./stored-form.js";

/** Where a store keeps its texts: a folder, IndexedDB, or anything else that maps keys to strings. */
export interface TemplateStorage {
  /** All keys, in any order. */
  keys(): Promise<readonly string[]>;
  /** The text under a key, or `undefined` if there is none. */
  read(key: string): Promise<string | undefined>;
  /** Puts a text under a key, whole or not at all. */
  write(key: string, text: string): Promise<void>;
  /** Removes a key. */
  delete(key: string): Promise<void>;
}

/** A template in a store's list. */
export interface TemplateEntry {
  /** What to ask the store for. */
  readonly name: string;
  /** A built-in template can be neither changed nor deleted. */
  readonly builtIn: boolean;
  /** Why it cannot be read, if it is damaged or comes from a later version. */
  readonly problem?: string;
}

/** The built-in templates and the user's own. Names are found in any letter case. */
export interface TemplateStore {
  /** The built-in templates, then the user's by name. */
  list(): Promise<TemplateEntry[]>;
  /** A template, ready for printing. */
  get(name: string): Promise<PrintTemplate>;
  /** Adds a template from its text or its file's bytes. A name that is taken is a `conflict`. */
  import(name: string, source: string | Uint8Array): Promise<PrintTemplate>;
  /** The text to save as an HTML file. */
  export(name: string): Promise<string>;
  /** Saves a new source. For a built-in template that makes a copy, "Custom", then "Custom 2" and so on. */
  edit(name: string, source: string | Uint8Array): Promise<PrintTemplate>;
  /** Deletes one of the user's templates. */
  delete(name: string): Promise<void>;
}

const NAME = /^[^\p{C}]{1,60}$/u;

function builtIn(name: string): PrintTemplate | undefined {
  return builtInTemplates().find((template) => template.name === keyOf(name));
}

async function describe(storage: TemplateStorage, key: string): Promise<TemplateEntry> {
  try {
    return { name: deserialize((await storage.read(key)) ?? "", key).name, builtIn: false };
  } catch (error) {
    if (!isDiveError(error, "format", "unsupported")) throw error;
    return { name: key, builtIn: false, problem: error.message };
  }
}

/**
 * Opens a store of templates over some storage.
 *
 * @example
 * const store = createTemplateStore(storage);
 * const custom = await store.edit("table", (await store.export("table")).replace("Buddy", "Team")); // "Custom"
 */
export function createTemplateStore(storage: TemplateStorage): TemplateStore {
  let lastChange: Promise<unknown> = Promise.resolve();

  /** One change at a time, so that two cannot claim the same free name. */
  function inTurn<T>(change: () => Promise<T>): Promise<T> {
    const result = lastChange.then(change);
    lastChange = result.catch(() => undefined);
    return result;
  }

  async function list(): Promise<TemplateEntry[]> {
    const stored = await Promise.all((await storage.keys()).toSorted().map((key) => describe(storage, key)));
    return [...builtInTemplates().map(({ name }) => ({ name, builtIn: true })), ...stored];
  }

  async function missing(name: string): Promise<DiveError> {
    const names = (await list()).map((entry) => entry.name).join(", ");
    return new DiveError("not-found", `There is no template ${quote(name)}; there are: ${names}`);
  }

  const isStored = async (name: string) => (await storage.keys()).includes(keyOf(name));

  async function get(name: string): Promise<PrintTemplate> {
    const found = builtIn(name);
    if (found) return found;
    const text = (await isStored(name)) ? await storage.read(keyOf(name)) : undefined;
    if (text === undefined) throw await missing(name);
    return deserialize(text, keyOf(name));
  }

  async function save(name: string, content: string | Uint8Array): Promise<PrintTemplate> {
    const template = typeof content === "string" ? { name, source: content } : decodeTemplate(name, content);
    // Refuses now what could never be printed.
    refuseEmpty(template);
    compileTemplate(template.source, { name, lenient: true });
    await storage.write(keyOf(name), serialize(template));
    return template;
  }

  async function freeCustomName(): Promise<string> {
    const taken = new Set(await storage.keys());
    let name = "Custom";
    for (let count = 2; taken.has(keyOf(name)); count++) name = `Custom ${count}`;
    return name;
  }

  return {
    list,
    get,
    export: async (name) => (await get(name)).source,
    import: (name, source) =>
      inTurn(async () => {
        if (!NAME.test(name.trim())) throw badOption("name", "from 1 to 60 printable characters", name);
        if (builtIn(name) || (await isStored(name))) {
          throw new DiveError("conflict", `There is a template ${quote(name)} already; choose another name`);
        }
        return save(name.trim(), source);
      }),
    edit: (name, source) =>
      inTurn(async () => save(builtIn(name) ? await freeCustomName() : (await get(name)).name, source)),
    delete: (name) =>
      inTurn(async () => {
        if (builtIn(name))
          throw new DiveError("invalid-input", `${quote(name)} is built in and cannot be deleted`);
        if (!(await isStored(name))) throw await missing(name);
        await storage.delete(keyOf(name));
      }),
  };
}
