import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dive, scratchFolder } from "../cli.testing.js";

function fileWith(sites: string) {
  const file = scratchFolder()("log.uddf");
  const root = '<uddf xmlns="http://www.streit.cc/uddf/3.2/" version="3.2.3">';
  writeFileSync(file, `${root}<generator><name>Log</name></generator>\n<divesite>${sites}</divesite></uddf>`);
  return file;
}

const site = (id: string, latitude: number) =>
  `<site id="${id}"><name>Reef</name><geography><location/><latitude>${latitude}</latitude></geography></site>`;

test("a sound file is valid even when checked strictly", async () => {
  const file = fileWith(site("reef", 28));
  expect(await dive("validate", file, "--strict")).toEqual({
    status: 0,
    stdout: `${file} is valid: 0 errors, 0 warnings\n`,
    stderr: "",
  });
});

test("a fault that repeats is shown once, and fails only a strict check", async () => {
  const file = fileWith(site("1", 28) + site("2", 28) + site("3", 28));
  const { status, stdout } = await dive("validate", file);
  expect(status).toBe(0);
  expect(stdout).toContain("at /uddf/divesite/site[1]/@id and 2 more like it\n");
  expect((await dive("validate", file, "--strict")).status).toBe(1);
});

test("an impossible latitude is an error unless ranges are left unchecked", async () => {
  const file = fileWith(site("reef", 151));
  const { status, stdout } = await dive("validate", file, "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    valid: false,
    errors: [{ code: "out-of-range", path: "/uddf/divesite/site[1]/geography/latitude" }],
  });
  expect((await dive("validate", file, "--no-ranges")).status).toBe(0);
});

test("malformed XML is reported with its line, in JSON too", async () => {
  const file = fileWith("<site>");
  expect(await dive("validate", file)).toMatchObject({
    status: 1,
    stderr: `Error: ${file}:2:17: expected </site>, found </divesite>\n`,
  });
  const { stdout } = await dive("validate", file, "--json");
  expect(JSON.parse(stdout)).toMatchObject({
    valid: false,
    errors: [{ code: "format", line: 2, column: 17 }],
  });
});

test("a missing file gives one line", async () => {
  const file = scratchFolder()("none.uddf");
  expect(await dive("validate", file)).toEqual({
    status: 1,
    stdout: "",
    stderr: `Error: Cannot read ${file}: no such file or folder\n`,
  });
});
