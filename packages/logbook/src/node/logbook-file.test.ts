import { appendFileSync, chmodSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { fromDives, writeUddf } from "@dive/uddf";
import { expect, test } from "vitest";
import { FOREIGN_BYTES } from "../edit/foreign.testing.js";
import { later, makeDive } from "../merge/dives.testing.js";
import { filesBeside, scratchLogbook } from "./folder.testing.js";
import { withLock } from "./lock.js";
import { openLogbookFile } from "./logbook-file.js";

const dives = Array.from({ length: 20 }, (_, index) =>
  makeDive(`${index}`, { start: later(index * 86_400) }),
);
const deleteFirst = (logbook) => logbook.deleteDives([logbook.dives[0].id]);
const bytesOf = (path) => new Uint8Array(readFileSync(path));

test("a missing logbook is created, and a download into it is one step", async () => {
  const path = scratchLogbook();
  await expect(openLogbookFile(path, { create: false })).rejects.toMatchObject({ code: "not-found" });
  const file = await openLogbookFile(path);
  const { step, warnings } = await file.edit((logbook) => dives.map((dive) => logbook.importDives([dive])));
  expect([step.description, warnings]).toEqual(["import 20 dives", []]);
  expect(await file.undo()).toEqual(step);
  expect(await file.readDives()).toEqual([]);
  expect(await file.undo()).toBeUndefined();
  await file.redo();
  expect(await file.readDives()).toEqual(dives);
  expect(filesBeside(path)).toEqual(["log.uddf", "log.uddf.history"]);
});

test("undo brings back another program's file byte for byte", async () => {
  const path = scratchLogbook(FOREIGN_BYTES);
  const file = await openLogbookFile(path);
  await file.edit(deleteFirst);
  await file.edit((logbook) => logbook.importDives(dives));
  expect(readFileSync(path, "utf8")).toMatch(/Baía Azul[\s\S]*seen on day 1/);
  expect(readFileSync(path, "utf8")).not.toContain("seen on day 2");
  await file.undo();
  await file.undo();
  expect(bytesOf(path)).toEqual(FOREIGN_BYTES);
});

test("an edit that changes nothing, or fails, writes nothing", async () => {
  const path = scratchLogbook(FOREIGN_BYTES);
  const file = await openLogbookFile(path);
  expect((await file.edit((logbook) => logbook.importDives(logbook.dives))).step).toBeUndefined();
  await expect(file.edit((logbook) => [deleteFirst(logbook), logbook.deleteDives(["x"])])).rejects.toThrow(
    "no dive",
  );
  await expect(file.edit(async (logbook) => deleteFirst(logbook))).rejects.toThrow("cannot be async");
  expect(bytesOf(path)).toEqual(FOREIGN_BYTES);
  expect(filesBeside(path)).toEqual(["log.uddf"]);
});

const rewriteHistory = (path, from, to) =>
  writeFileSync(`${path}.history`, readFileSync(`${path}.history`, "utf8").replace(from, to));

test.each([
  ["another program has changed", (path) => appendFileSync(path, "<!-- mine -->")],
  ["is damaged", (path) => rewriteHistory(path, /.{9}\n/, "")],
  ["has format version 2", (path) => rewriteHistory(path, '"version":1', '"version":2')],
])("with a history that says %j, undo is refused and an edit starts afresh", async (reason, disturb) => {
  const path = scratchLogbook(FOREIGN_BYTES);
  const file = await openLogbookFile(path);
  await file.edit(deleteFirst);
  disturb(path);
  const found = bytesOf(path);
  await expect(file.undo()).rejects.toThrow(reason);
  await expect(file.redo()).rejects.toMatchObject({ code: "conflict" });
  const { warnings } = await file.edit(deleteFirst);
  expect(warnings).toEqual([{ code: "history-restarted", message: expect.stringContaining(reason) }]);
  await file.undo();
  expect(await file.undo()).toBeUndefined();
  expect(bytesOf(path)).toEqual(found);
});

test("an altered step is never applied", async () => {
  const path = scratchLogbook(FOREIGN_BYTES);
  const file = await openLogbookFile(path);
  await file.edit(deleteFirst);
  rewriteHistory(path, "seen on day 2", "seen on day 9");
  await expect(file.undo()).rejects.toThrow("history is damaged");
});

test("what another program saves during an edit is not overwritten", async () => {
  const path = scratchLogbook(FOREIGN_BYTES);
  const file = await openLogbookFile(path);
  const edit = file.edit((logbook) => [deleteFirst(logbook), appendFileSync(path, "<!-- mine -->")]);
  await expect(edit).rejects.toThrow("nothing was saved");
  expect(readFileSync(path, "latin1")).toMatch(/seen on day 2[\s\S]*mine/);
});

test("the history keeps its last steps, and only what they changed", async () => {
  const path = scratchLogbook(writeUddf(fromDives(dives)));
  const file = await openLogbookFile(path, { capacity: 2 });
  for (const first of [1, 101, 201])
    await file.edit((logbook) =>
      logbook.renumberDives(
        dives.map(({ id }) => id),
        first,
      ),
    );
  expect(readFileSync(`${path}.history`, "utf8")).not.toContain("waypoint");
  while (await file.undo());
  expect((await file.readDives())[0].number).toBe(1);
  await file.edit(deleteFirst);
  expect(await file.redo()).toBeUndefined();
});

test.skipIf(process.platform === "win32")(
  "a link shares the logbook's history, which is as private as the logbook",
  async () => {
    const path = scratchLogbook(FOREIGN_BYTES);
    chmodSync(path, 0o600);
    symlinkSync(path, `${path}.link`);
    await (await openLogbookFile(`${path}.link`)).edit(deleteFirst);
    expect(statSync(`${path}.history`).mode & 0o777).toBe(0o600);
    expect((await (await openLogbookFile(path)).undo()).description).toBe("delete 1 dive");
  },
);

test("a log in another format, or a cut-off one, is refused before any dive is downloaded for it", async () => {
  await expect(
    openLogbookFile(scratchLogbook("<divelog program='subsurface' version='3'/>")),
  ).rejects.toThrow("is Subsurface XML, and only UDDF can be edited");
  const cutOff = await openLogbookFile(scratchLogbook(FOREIGN_BYTES.slice(0, 900)));
  await expect(cutOff.readDives()).rejects.toMatchObject({ code: "format" });
});

test("waiting for the lock ends at the timeout or the signal", async () => {
  const path = scratchLogbook(FOREIGN_BYTES);
  await withLock(path, {}, async () => {
    await expect(openLogbookFile(path, { lockTimeout: 50 })).rejects.toMatchObject({ code: "busy" });
    await expect(openLogbookFile(path, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      code: "cancelled",
    });
  });
  expect(filesBeside(path)).toEqual(["log.uddf"]);
});

test("an edit says so when it saves letters whose code page was a guess", async () => {
  const undeclared = Buffer.from(FOREIGN_BYTES).toString("latin1").replace(' encoding="ISO-8859-1"', "");
  const file = await openLogbookFile(scratchLogbook(Buffer.from(undeclared, "latin1")));
  expect((await file.edit(deleteFirst)).warnings).toMatchObject([{ code: "guessed-encoding" }]);
});

test.each(['{"v":2}', '{"v":1'])("a dive with the instruction %s does not block a download", async (data) => {
  const path = scratchLogbook(writeUddf(fromDives(dives.slice(0, 2))).replace('{"v":1}', data));
  const file = await openLogbookFile(path);
  const tagged = dives.slice(0, 3).map((dive) => ({ ...dive, tags: ["boat"] }));
  const { result } = await file.edit((logbook) => logbook.importDives(tagged));
  expect(result).toMatchObject({ unchanged: [dives[0]], warnings: [{ code: "not-updated" }] });
  expect(await file.readDives()).toEqual([dives[0], tagged[1], tagged[2]]);
  expect(readFileSync(path, "utf8")).toContain(`${data}?>`);
});
