import { readFileSync, writeFileSync } from "node:fs";
import { readLogbook, writeLogbook } from "@dive/logbook";
import { expect, test } from "vitest";
import { dive, scratchFolder } from "../cli.testing.js";

const samples = [0, 12, 18, 5, 0].map((depth, index) => ({ time: index * 600, depth }));
const onDay = (day, notes) => ({
  ...{ id: `day${day}`, start: `2026-05-0${day}T10:00:00`, notes },
  ...{ gases: [], tanks: [], samples, events: [], fields: {} },
});

function twoLogs() {
  const path = scratchFolder();
  writeFileSync(path("a.uddf"), writeLogbook([onDay(2, "Mine"), onDay(3, "Third")]));
  writeFileSync(
    path("b.ssrf"),
    writeLogbook([onDay(1, "First"), onDay(2, "Theirs")], { format: "subsurface" }),
  );
  return path;
}

const notesIn = async (file) => (await readLogbook(readFileSync(file))).dives.map(({ notes }) => notes);

test("logs of two formats merge into one, and notes that were left out are quoted", async () => {
  const path = twoLogs();
  const { stderr } = await dive("merge", path("a.uddf"), path("b.ssrf"), "-o", path("all.json"));
  expect(await notesIn(path("all.json"))).toEqual(["First", "Mine", "Third"]);
  expect(stderr).toContain('its other record says "Theirs"');
});

test("merging into a logbook is one step, and merging again is none", async () => {
  const path = twoLogs();
  await dive("merge", path("b.ssrf"), "--into", path("a.uddf"));
  expect(await notesIn(path("a.uddf"))).toEqual(["Mine", "Third", "First"]);
  expect((await dive("merge", path("a.uddf"), path("b.ssrf"), "-o", path("a.uddf"))).stderr).toContain(
    "Nothing new",
  );
  await dive("undo", path("a.uddf"));
  expect(await notesIn(path("a.uddf"))).toEqual(["Mine", "Third"]);
});

test("a later input is never overwritten", async () => {
  const path = twoLogs();
  expect((await dive("merge", path("a.uddf"), path("b.ssrf"), "-o", path("b.ssrf"))).status).toBe(2);
});
