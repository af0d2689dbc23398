import { expect, test, vi } from "vitest";
import { UndoBuffer } from "./index.js";
import { commands, deleteAll, notesBuffer, write } from "./notes.testing.js";

const THREE = { a: "1", b: "2", c: "3" };
const fail = () => {
  throw new Error("broken");
};

test("deleting several items is one step, named in any language", () => {
  const actions = { delete: ({ items }) => `delete ${items.length} notes`, write: () => "typing" };
  const buffer = notesBuffer({ labels: { actions } }, THREE);
  deleteAll(buffer);
  expect(buffer.getSnapshot().undoLabel).toBe("Undo delete 3 notes");
  buffer.undo();
  expect(buffer.state).toEqual(THREE);
  buffer.setLabels({
    actions: { ...actions, delete: ({ items }) => `${items.length} Notizen löschen` },
    redo: (step) => `${step} wiederholen`,
  });
  expect(buffer.getSnapshot().redoLabel).toBe("3 Notizen löschen wiederholen");
});

test("with nothing to do, nothing happens and nobody is told", () => {
  const buffer = notesBuffer();
  const listener = vi.fn();
  const { undo, redo, subscribe, getSnapshot } = buffer;
  subscribe(listener);
  const snapshot = getSnapshot();
  expect([undo(), redo()]).toEqual([undefined, undefined]);
  deleteAll(buffer);
  buffer.transaction(() => {});
  buffer.markSaved();
  buffer.clearHistory();
  expect(getSnapshot()).toBe(snapshot);
  expect(listener).not.toHaveBeenCalled();
});

test("a subscriber hears of a transaction once, when it is complete", () => {
  const buffer = notesBuffer();
  const seen = [];
  const unsubscribe = buffer.subscribe(() => seen.push(buffer.getSnapshot()));
  buffer.transaction(() => {
    write(buffer, "a", "1");
    expect(buffer.getSnapshot().state).toEqual({});
    write(buffer, "a", "2");
  });
  unsubscribe();
  buffer.undo();
  expect(seen).toMatchObject([{ state: { a: "2" }, canUndo: true, undoLabel: "Undo 2 changes" }]);
});

test("a subscriber that throws stops neither the change nor the other subscribers", () => {
  const buffer = notesBuffer();
  const listener = vi.fn();
  buffer.subscribe(fail);
  buffer.subscribe(listener);
  expect(() => write(buffer, "a", "1")).toThrow("broken");
  expect(listener).toHaveBeenCalledOnce();
  expect(buffer.state).toEqual({ a: "1" });
});

test("an inner transaction that fails takes back only its own part", () => {
  const buffer = notesBuffer();
  buffer.transaction(() => {
    buffer.transaction(() => write(buffer, "a", "1"));
    expect(() => buffer.transaction(() => [write(buffer, "b", "2"), fail()])).toThrow("broken");
  });
  expect(buffer.state).toEqual({ a: "1" });
  expect(buffer.undo()).toHaveLength(1);
});

test("an async transaction, and undo within a transaction, are refused", () => {
  const buffer = notesBuffer();
  expect(() => buffer.transaction(async () => write(buffer, "a", "1"))).toThrow("cannot be async");
  expect(() => buffer.transaction(buffer.undo)).toThrow("undo() cannot be called in a transaction");
  expect(buffer.state).toEqual({});
});

test("a handler that throws halfway through an undo leaves state and history as they were", () => {
  const buffer = new UndoBuffer(THREE, { ...commands, delete: { ...commands.delete, undo: fail } });
  buffer.transaction(() => [deleteAll(buffer), write(buffer, "d", "4")]);
  const history = buffer.exportHistory();
  expect(buffer.undo).toThrow("broken");
  expect(buffer.state).toEqual({ d: "4" });
  expect(buffer.exportHistory()).toEqual(history);
});

test("an action that fails keeps the redo tail", () => {
  const reenter = () => buffer.redo();
  const buffer = new UndoBuffer(THREE, { ...commands, delete: { redo: reenter, undo: fail } });
  write(buffer, "a", "x");
  buffer.undo();
  expect(() => deleteAll(buffer)).toThrow("A command's handler cannot call redo()");
  expect(() => buffer.execute({ type: "toString", items: [{}] })).toThrow('delete, write, got "toString"');
  expect(buffer.canRedo).toBe(true);
});

test("an edit made while a save was under way is still unsaved", () => {
  const buffer = notesBuffer();
  write(buffer, "a", "1");
  const { revision } = buffer.getSnapshot();
  write(buffer, "b", "2");
  buffer.markSaved(revision);
  expect(buffer.isModified).toBe(true);
  buffer.undo();
  expect(buffer.isModified).toBe(false);
});

test("a history longer than the capacity keeps the steps nearest to the state", () => {
  const long = notesBuffer();
  for (const text of "12345") write(long, "a", text);
  long.undo();
  const short = notesBuffer({ capacity: 2, history: long.exportHistory() }, long.state);
  expect(short.canRedo).toBe(false);
  while (short.undo());
  expect(short.state).toEqual({ a: "2" });
});

test.each([
  [null, "format", "no version"],
  [{ version: 2 }, "unsupported", "got version 2"],
  [{ version: 1, position: 0 }, "format", "no list of steps"],
  [{ version: 1, steps: [], position: 1 }, "format", "from 0 to 0, got 1"],
  [{ version: 1, steps: [[]], position: 1 }, "format", "step 1 has no actions"],
  [{ version: 1, steps: [[null]], position: 1 }, "format", "has no items"],
  [{ version: 1, steps: [[{ type: "paint", items: [] }]], position: 1 }, "unsupported", '"paint"'],
])("the stored history %j is refused", (history, code, words) => {
  expect(() => notesBuffer({ history })).toThrow(
    expect.objectContaining({ name: "DiveError", code, message: expect.stringContaining(words) }),
  );
});

test.each([0, -1, 1.5, Number.NaN, Number.POSITIVE_INFINITY])("%d is no capacity", (capacity) => {
  expect(() => notesBuffer({ capacity })).toThrow("Expected a capacity");
});
