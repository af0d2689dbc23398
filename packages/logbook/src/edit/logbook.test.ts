import { fromDives, parseUddf, toDives, writeUddf } from "@dive/uddf";
import fc from "fast-check";
import { expect, test } from "vitest";
import { EON, later, makeDive, TERIC } from "../merge/dives.testing.js";
import { FOREIGN_BYTES, FOREIGN_TEXT } from "./foreign.testing.js";
import { Logbook } from "./logbook.js";

const own = (index, details = {}) =>
  makeDive(
    `${index}`,
    { start: later(index * 7200), number: index + 1, computer: TERIC, ...details },
    { interval: 120 },
  );
const ownDocument = () => fromDives([0, 1, 2, 3].map((index) => own(index, { site: { name: "Reef" } })));
const idsOf = (logbook) => logbook.dives.map(({ id }) => id);

test("deleting three dives is one step with a name", () => {
  const logbook = new Logbook(ownDocument());
  logbook.deleteDives(idsOf(logbook).slice(1));
  expect(logbook.getSnapshot()).toMatchObject({ undoLabel: "Undo delete 3 dives", isModified: true });
  expect(logbook.undo()).toMatchObject([
    { type: "delete", items: [2, 3, 4].map((number) => ({ before: { number } })) },
  ]);
  expect(logbook.getSnapshot()).toMatchObject({ redoLabel: "Redo delete 3 dives", isModified: false });
});

test("an edit and its undo leave the other dives the same objects", () => {
  const logbook = new Logbook(ownDocument());
  const [first, ...others] = logbook.dives;
  logbook.editDives([first.id], { site: { name: "Wreck" } });
  expect(logbook.document.divesite.site).toHaveLength(2);
  logbook.undo();
  expect(logbook.document.divesite.site).toHaveLength(1);
  for (const [index, dive] of others.entries()) expect(logbook.dives[index + 1]).toBe(dive);
});

test("typing in one field is one step, and another field begins the next", () => {
  const logbook = new Logbook(ownDocument(), { now: () => 0 });
  const [id] = idsOf(logbook);
  for (const name of ["W", "Wr", "Wreck"]) logbook.editDives([id], { site: { name } });
  logbook.editDives([id], { notes: "Dark" });
  logbook.undo();
  expect(logbook.document.divesite.site.map(({ name }) => name)).toEqual(["Reef", "Wreck"]);
  logbook.undo();
  expect(logbook.document).toEqual(ownDocument());
});

test("dives are renumbered in order of time, whatever their order in the file", () => {
  const logbook = new Logbook(parseUddf(FOREIGN_BYTES));
  logbook.renumberDives(idsOf(logbook), 10);
  expect(logbook.dives.map(({ number }) => number)).toEqual([11, 10, 12, 13]);
});

test("editing another program's dive keeps what we do not understand", () => {
  const logbook = new Logbook(parseUddf(FOREIGN_BYTES));
  logbook.editDives(idsOf(logbook), { notes: "", rating: 4 });
  logbook.shiftDives(idsOf(logbook), -36_000);
  const text = writeUddf(logbook.document);
  expect(text.match(/<x:\w+|x:mood|<!--/g)).toEqual(FOREIGN_TEXT.match(/<x:\w+|x:mood|<!--/g));
  expect(toDives(parseUddf(text))[0]).toMatchObject({ start: "2025-03-01T23:00:00", rating: 4 });
  expect(text).not.toContain("Fog");
});

test("a new logbook takes another program's document whole, as a step that can be undone", () => {
  const foreign = parseUddf(FOREIGN_BYTES);
  const logbook = new Logbook();
  expect(logbook.importDocument(foreign).added).toHaveLength(toDives(foreign).length);
  expect(writeUddf(logbook.document)).toBe(writeUddf(foreign));

  const reopened = new Logbook(structuredClone(logbook.exportRecords()));
  reopened.undo();
  expect(reopened.document).toEqual(fromDives([]));
  reopened.redo();
  expect(writeUddf(reopened.document)).toBe(writeUddf(foreign));
});

test("a logbook that holds something only merges a document's dives", () => {
  const foreign = parseUddf(FOREIGN_BYTES);
  const logbook = new Logbook(fromDives([own(0)]));
  logbook.importDocument(foreign);
  expect(logbook.dives).toHaveLength(toDives(foreign).length + 1);
  expect(logbook.importDocument(foreign).added).toEqual([]);
});

test("a stub among the dives does not confuse which dive is which", () => {
  const text = FOREIGN_TEXT.replace("Other Log", "DiveSight").replace(
    "<!-- between -->",
    '<dive id="stub"/>',
  );
  const logbook = new Logbook(parseUddf(text));
  expect(logbook.dives).toHaveLength(4);
  logbook.editDives([logbook.dives[1].id], { notes: "Second" });
  expect(logbook.dives).toEqual(toDives(logbook.document));
});

test("an edit that changes nothing, or makes no sense, records no step", () => {
  const logbook = new Logbook(ownDocument());
  const snapshot = logbook.getSnapshot();
  const ids = idsOf(logbook);
  logbook.editDives(ids, { site: { name: "Reef" }, notes: "" });
  logbook.shiftDives(ids, 0);
  logbook.renumberDives(ids);
  expect(logbook.importDives(structuredClone(logbook.dives)).unchanged).toHaveLength(4);
  expect(() => logbook.deleteDives([ids[0], "nowhere"])).toThrow('no dive with the id "nowhere"');
  expect(() => logbook.editDives(ids, { start: "2026-02-30T10:00:00" })).toThrow(
    "Cannot change dive 1: start holds",
  );
  expect(() => logbook.editDives(ids, { note: "Typo" })).toThrow('unknown property "note"');
  expect(() => logbook.editDives(ids, { tanks: [{ gas: 3 }] })).toThrow("tanks[0].gas");
  expect(() => logbook.editDives(ids, { rating: 11 })).toThrow("5 stars");
  expect(() => logbook.renumberDives(ids, 1.5)).toThrow("whole dive number");
  expect(() => logbook.shiftDives(ids, Number.NaN)).toThrow("whole seconds");
  expect(logbook.getSnapshot()).toBe(snapshot);
});

test("after an edit, only that dive, its step and the head need storing, also in a later session", () => {
  const stored = structuredClone(new Logbook(ownDocument()).exportRecords());
  const logbook = new Logbook(stored);
  logbook.editDives([logbook.dives[2].id], { notes: "Octopus" });
  const changed = [...logbook.exportRecords()].filter(([key, value]) => stored.get(key) !== value);
  expect(changed.map(([key]) => key)).toEqual(["dive 5", "step 6", "logbook"]);
  expect(JSON.stringify(changed[1])).not.toContain("divetime");
});

test("stored records that are incomplete or too new are refused", () => {
  const records = new Logbook(ownDocument()).exportRecords();
  expect(() => new Logbook(new Map([...records].slice(1)))).toThrow('"dive 1" is missing');
  expect(() => new Logbook(new Map(records).set("logbook", { version: 2 }))).toThrow("got version 2");
});

const pick = fc.uniqueArray(fc.nat(7), { minLength: 1, maxLength: 3 });
const fields = fc.record(
  {
    notes: fc.constantFrom("", "Calm", "a\n<b> & ?>"),
    site: fc.constantFrom(undefined, { name: "Reef" }, { name: "New", latitude: 1, longitude: 2 }),
    trip: fc.constantFrom(undefined, { name: "Summer" }),
    buddies: fc.constantFrom([], ["Ana Li"]),
  },
  { requiredKeys: [] },
);
const edit = fc.oneof(
  fc.constant((logbook, ids) => logbook.deleteDives(ids)),
  fields.map((values) => (logbook, ids) => logbook.editDives(ids, values)),
  fc.nat(50).map((first) => (logbook, ids) => logbook.renumberDives(ids, first)),
  fc.integer({ min: -90_000, max: 90_000 }).map((by) => (logbook, ids) => logbook.shiftDives(ids, by)),
  fc.nat(6).map((index) => (logbook) => logbook.addDives([own(index, { gases: [{ o2: 0.32, he: 0 }] })])),
  fc.nat(6).map((index) => (logbook) => logbook.importDives([own(index, { computer: EON, suit: "Dry" })])),
  fc.constant((logbook, ids) => logbook.joinDives(ids)),
  fc.constantFrom(undefined, 600).map((at) => (logbook, ids) => ids[0] && logbook.splitDive(ids[0], at)),
);

test.each([
  ["our own", ownDocument],
  ["another program's", () => parseUddf(FOREIGN_BYTES)],
])("any sequence of edits to %s logbook, stored and undone, restores the whole of it", (_, makeDocument) => {
  fc.assert(
    fc.property(fc.array(fc.tuple(edit, pick), { maxLength: 8 }), (edits) => {
      const logbook = new Logbook(makeDocument());
      const states = [logbook.getSnapshot().state];
      logbook.subscribe(() => states.push(logbook.getSnapshot().state));
      for (const [apply, indexes] of edits) {
        try {
          apply(
            logbook,
            indexes.flatMap((index) => logbook.dives[index % logbook.dives.length]?.id ?? []),
          );
        } catch (error) {
          expect(error.message).toMatch(/^Cannot (join|split|tell)|2 or more dives/);
        }
        expect(logbook.dives).toEqual(toDives(parseUddf(writeUddf(logbook.document))));
      }
      const reopened = new Logbook(new Map(JSON.parse(JSON.stringify([...logbook.exportRecords()]))));
      for (const state of states.toReversed()) {
        expect(reopened.getSnapshot().state).toEqual(state);
        reopened.undo();
      }
      expect(writeUddf(reopened.document)).toBe(writeUddf(makeDocument()));
      while (reopened.redo());
      expect(reopened.getSnapshot().state).toEqual(states.at(-1));
    }),
    { numRuns: 40 },
  );
});
