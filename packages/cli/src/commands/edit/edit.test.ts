import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { readLogbook, writeLogbook } from "@dive/logbook";
import { expect, test } from "vitest";
import { dive, scratchFolder } from "../../cli.testing.js";

const REEF = { name: "Reef", latitude: 28.5, longitude: 34.5 };
const samples = [0, 12, 0, 0, 9, 0].map((depth, index) => ({ time: index * 600, depth }));
const onDay = (day, details = {}) => ({
  ...{
    id: `day${day}`,
    start: `2026-05-0${day}T10:00:00`,
    gases: [],
    tanks: [],
    samples,
    events: [],
    fields: {},
  },
  ...details,
});

function logbookOf(
  dives = [onDay(1, { number: 1, site: REEF }), onDay(2, { number: 2 }), onDay(3, { number: 3 })],
) {
  const log = scratchFolder()("log.uddf");
  writeFileSync(log, writeLogbook(dives));
  const edit = (...args) => dive("edit", log, ...args);
  return { log, edit, read: async () => (await readLogbook(readFileSync(log))).dives };
}

test("a deletion is undone and redone by name", async () => {
  const { log, edit, read } = logbookOf();
  const original = readFileSync(log, "utf8");
  expect((await edit("delete", "--dives", "1-2")).stdout).toContain("delete 2 dives");
  expect((await dive("undo", log)).stdout).toBe("Undone: delete 2 dives\n");
  expect(readFileSync(log, "utf8")).toBe(original);
  expect(await dive("undo", log)).toMatchObject({ status: 0, stdout: "Nothing to undo\n" });
  expect((await dive("redo", log)).stdout).toBe("Redone: delete 2 dives\n");
  expect(await read()).toMatchObject([{ number: 3 }]);
});

test("dives without numbers are chosen by the positions that the list shows", async () => {
  const { edit, read } = logbookOf([onDay(3), onDay(1)]);
  await edit("delete", "--dives", "1");
  expect(await read()).toMatchObject([{ id: "day1" }]);
});

test("fields are set and cleared, and a known site brings its position", async () => {
  const { edit, read } = logbookOf();
  await edit("set", "--dives", "2,day3", "--site", "Reef", "--buddies", "Ana, Ben", "--rating", "4");
  await edit(
    "set",
    "--dives",
    "3",
    "--gps",
    "-8.5,115.2",
    "--start",
    "2026-06-01 09:30",
    "--clear",
    "site",
    "rating",
  );
  const [, second, third] = await read();
  expect(second).toMatchObject({ site: REEF, buddies: ["Ana", "Ben"], rating: 4 });
  expect([third.site, third.start, third.rating]).toEqual([
    { latitude: -8.5, longitude: 115.2 },
    "2026-06-01T09:30:00",
    undefined,
  ]);
  expect((await edit("set", "--dives", "2", "--rating", "4")).stdout).toBe("Nothing changed\n");
});

test("dives are renumbered, shifted back, split and joined", async () => {
  const { edit, read } = logbookOf();
  await edit("shift", "--dives", "1", "--by", "-10h30m");
  await edit("split", "--dives", "3");
  await edit("renumber", "--dives", "all", "--from", "11");
  expect(await read()).toMatchObject([
    { number: 11, start: "2026-04-30T23:30:00" },
    { number: 12 },
    { number: 13, maxDepth: 12 },
    { number: 14, maxDepth: 9, start: "2026-05-03T10:30:00" },
  ]);
  await edit("join", "--dives", "13-14");
  expect(await read()).toHaveLength(3);
});

test("after another program's change, undo says why not, and an edit says that it starts afresh", async () => {
  const { log, edit } = logbookOf();
  await edit("delete", "--dives", "1");
  appendFileSync(log, "\n");
  expect(await dive("undo", log)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("another program"),
  });
  expect(await edit("delete", "--dives", "2")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("new undo history"),
  });
});

test.each([
  [["delete"], 2, "--dives"],
  [["delete", "--dives", "1", "--notes", "x"], 2, "--notes does not go with delete"],
  [["set", "--dives", "1"], 2, "set needs one of --notes"],
  [["set", "--dives", "1-2", "--number", "5"], 2, "is for one dive"],
  [["shift", "--dives", "1", "--by", "90"], 2, "with its units"],
  [["delete", "--dives", "1,9"], 1, "There is no dive 9"],
])("edit %j is refused and changes nothing", async (args, status, words) => {
  const { log, edit } = logbookOf();
  const original = readFileSync(log, "utf8");
  expect(await edit(...args)).toMatchObject({ status, stderr: expect.stringContaining(words) });
  expect(readFileSync(log, "utf8")).toBe(original);
});

test("a mistyped name creates no logbook", async () => {
  const log = scratchFolder()("lgo.uddf");
  expect(await dive("undo", log)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no such file"),
  });
  expect(existsSync(log)).toBe(false);
});

test("a range does not delete two computers' dives that share a number", async () => {
  const log = scratchFolder()("log.uddf");
  const empty = { gases: [], tanks: [], samples: [], events: [], fields: {} };
  writeFileSync(
    log,
    writeLogbook([1, 2, 1].map((number, index) => ({ ...empty, id: `dive${index}`, number }))),
  );
  const refused = await dive("edit", log, "delete", "--dives", "1-2");
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("dive 1: dive0, dive2") });
  expect((await dive("edit", log, "delete", "--dives", "dive0,dive2")).stdout).toContain("delete 2 dives");
  await dive("undo", log);
  expect((await dive("edit", log, "renumber", "--dives", "1-2")).status).toBe(0);
});
