import { DiveError } from "@dive/core";
import { createTemplateStore, type TemplateStore } from "@dive/templates/print";
import { resultOf, write } from "./database.js";

/** The diver's print templates. Without a database there are only the built-in ones. */
export function openTemplateStore(database?: IDBDatabase): TemplateStore {
  const reading = () => database?.transaction("templates").objectStore("templates");
  const change = async (work: (store: IDBObjectStore) => void) => {
    if (!database)
      throw new DiveError("unsupported", "Templates cannot be kept without the browser's storage");
    await write(database, ["templates"], (transaction) => work(transaction.objectStore("templates")));
  };
  return createTemplateStore({
    async keys() {
      const store = reading();
      return store ? (await resultOf(store.getAllKeys())).map(String) : [];
    },
    async read(key) {
      const store = reading();
      return store && resultOf(store.get(key));
    },
    write: (key, text) => change((store) => store.put(text, key)),
    delete: (key) => change((store) => store.delete(key)),
  });
}
