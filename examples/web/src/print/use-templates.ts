import type { PrintTemplate, TemplateEntry, TemplateStore } from "@dive/templates/print";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../controls/attempt.js";
import { bytesOf, saveFile } from "../controls/files.js";

/** The chosen template with its unsaved edits, and what the print dialog can do to it. */
export function useTemplates(store: TemplateStore, firstName: string) {
  const [entries, setEntries] = useState<readonly TemplateEntry[]>([]);
  const [name, setName] = useState(firstName);
  const [saved, setSaved] = useState<PrintTemplate>();
  const [draft, setDraft] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const isEdited = draft !== undefined && draft !== saved?.source;
  const template = saved && isEdited ? { name: saved.name, source: draft } : saved;

  /** Runs a change of the store, and then shows the template that it names. */
  async function show(change: () => Promise<string> | string) {
    try {
      const next = await change();
      const [list, loaded] = await Promise.all([store.list(), store.get(next).catch(messageOf)]);
      setEntries(list);
      setName(next);
      setDraft(undefined);
      // A damaged template stays chosen, so that it can be deleted.
      setSaved(typeof loaded === "string" ? undefined : loaded);
      setProblem(typeof loaded === "string" ? loaded : undefined);
    } catch (error) {
      setProblem(messageOf(error));
    }
  }
  useEffect(() => void show(() => firstName), []);

  const mayDiscard = () => !isEdited || confirm(`Discard your changes to ${name}?`);
  return {
    entries,
    name,
    template,
    problem,
    isEdited,
    isBuiltIn: entries.find((entry) => entry.name === name)?.builtIn ?? true,
    mayDiscard,
    edit: setDraft,
    /** Tells whether the choice was taken. */
    async choose(next: string) {
      const isTaken = mayDiscard();
      if (isTaken) await show(() => next);
      // A render puts the controls back on the present template.
      else setEntries([...entries]);
      return isTaken;
    },
    save: () => show(async () => (await store.edit(name, template?.source ?? "")).name),
    export: () => template && saveFile(`${name}.html`, template.source),
    import: (file: File) =>
      mayDiscard() &&
      show(async () => (await store.import(file.name.replace(/\.html?$/i, ""), await bytesOf(file))).name),
    delete: () =>
      confirm(`Delete the template ${name}? This cannot be undone.`) &&
      show(() => store.delete(name).then(() => firstName)),
  };
}
