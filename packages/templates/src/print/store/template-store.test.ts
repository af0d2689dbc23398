import { expect, test } from "vitest";
import { createTemplateStore } from "../index.js";

function open(texts = new Map()) {
  return createTemplateStore({
    keys: async () => [...texts.keys()],
    read: async (key) => texts.get(key),
    write: async (key, text) => void texts.set(key, text),
    delete: async (key) => void texts.delete(key),
  });
}
const ownNames = async (store) =>
  (await store.list()).filter((entry) => !entry.builtIn).map(({ name }) => name);

test("an imported template is listed, exported, edited and deleted under any spelling of its name", async () => {
  const store = open();
  await store.import("Club Log", "one");
  expect(await store.export("club log")).toBe("one");
  await store.edit("CLUB-LOG", "two");
  expect(await store.get("Club Log")).toEqual({ name: "Club Log", source: "two" });
  expect(await ownNames(store)).toEqual(["Club Log"]);
  await store.delete("Club Log");
  await expect(store.get("Club Log")).rejects.toMatchObject({
    code: "not-found",
    message: expect.stringContaining("two-dives"),
  });
});

test("editing a built-in template saves a Custom copy, and never over an earlier one", async () => {
  const store = open();
  const original = await store.export("table");
  await Promise.all([store.edit("table", "first"), store.edit("flow", "second")]);
  expect(await ownNames(store)).toEqual(["Custom", "Custom 2"]);
  expect([await store.export("Custom"), await store.export("table")]).toEqual(["first", original]);
});

test("a taken name, a blank name and deleting a built-in template are refused", async () => {
  const store = open();
  await store.import("mine", "one");
  await expect(store.import("Mine", "two")).rejects.toMatchObject({ code: "conflict" });
  await expect(store.import("Two Dives", "two")).rejects.toMatchObject({ code: "conflict" });
  await expect(store.import(" ", "two")).rejects.toMatchObject({ code: "invalid-input" });
  await expect(store.delete("table")).rejects.toThrow("built in");
  expect(await store.export("mine")).toBe("one");
});

test("a file that Windows saved as UTF-16 is imported as its text", async () => {
  expect((await open().import("mine", Buffer.from("\uFEFFTiefe °", "utf16le"))).source).toBe("Tiefe °");
});

test("version 1 is read; a later version or a damaged entry is named and hides no other", async () => {
  const stored = (version) => JSON.stringify({ format: "dive-template", version, name: "Old", source: "a" });
  const store = open(
    new Map([
      ["old", stored(1)],
      ["new", stored(2)],
      ["torn", "{"],
    ]),
  );
  expect(await store.export("old")).toBe("a");
  await expect(store.get("new")).rejects.toMatchObject({ code: "unsupported" });
  expect((await store.list()).at(-1)).toEqual({
    name: "torn",
    builtIn: false,
    problem: expect.stringContaining("damaged"),
  });
  await store.delete("torn");
  expect(await ownNames(store)).toEqual(["new", "Old"]);
});
