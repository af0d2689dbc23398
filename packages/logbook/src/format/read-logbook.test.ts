import { isDiveError } from "@dive/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { detectFormat, logbookFormats, readLogbook, writeLogbook } from "../index.js";
import { BARE_DIVE, FULL_DIVE } from "./dives.testing.js";

const FILES = {
  subsurface:
    "<?xml version='1.0' encoding='UTF-8'?>\n<dives>\n<dive date='2026-05-03' time='10:00'>\n<notes>Café\nœuf €</notes></dive></dives>\n",
  json: '{"dives": [\n{"notes": "Café œuf €"}]}\n',
  dl7: "FSH|^~<>{}|\nZRH|^~<>{}|Café €||MSWG|ThM|C|bar|L|\nZDH|1|1|I|Q1S|20260503100000|\nZDP{\n|0.5|3.5|1|\nZDP}\nZDT|1|1|3.5|20260503100100|\n",
  "shearwater-csv": "Dive Number,Imperial Units,Product\n1,False,Café €\nTime (sec),Depth\n0,1.5\n",
  "suunto-json":
    '{"DeviceLog": {\n"Header": {"ActivityType": 51, "DateTime": "2026-05-03T10:00:00+02:00", "Notes": "Café €"}}}\n',
};

const SAVED = {
  "with a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "as UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "as big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "in Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80").replaceAll("œ", "\x9c"), "latin1"),
  "with CRLF": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "with bare CR": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "between blank lines, with a DOS end mark": (text) => Buffer.from(`\n\n${text}\n\x1a`),
};

describe.each(Object.entries(FILES))("a %s file", (format, text) => {
  test("is told by content, whatever its name", async () => {
    const result = await readLogbook(text, { fileName: "wrong.fit" });
    expect(result.format).toBe(format);
    expect(JSON.stringify(result.dives)).toContain("Café");
  });

  test.each(Object.entries(SAVED))("saved %s gives the same dives", async (_, save) => {
    expect((await readLogbook(save(text))).dives).toEqual((await readLogbook(text)).dives);
  });

  test("that is damaged gives sound dives or an error of its reader's own", async () => {
    const junk = fc.constantFrom("", "-", "1e99", "|", ",", '"', "'", "<", "\n", "null", "0", "__proto__");
    await fc.assert(
      fc.asyncProperty(fc.nat(text.length), fc.nat(8), junk, async (at, length, insert) => {
        const damaged = text.slice(0, at) + insert + text.slice(at + length);
        const result = await readLogbook(damaged, { format }).catch((error) => error);
        if (isDiveError(result)) expect(result.message).not.toMatch(/The reader of/);
        else
          expect((await readLogbook(writeLogbook(result.dives, { format: "json" }))).dives).toEqual(
            result.dives,
          );
      }),
      { numRuns: 300 },
    );
  });
});

test("a guessed code page is said, and can be given", async () => {
  const bytes = Buffer.from('{"dives":[{"notes":"\xcc\xee\xf0\xe5"}]}', "latin1");
  expect((await readLogbook(bytes)).warnings[0].code).toBe("guessed-encoding");
  expect(await readLogbook(bytes, { encoding: "windows-1251" })).toMatchObject({
    dives: [{ notes: "Море" }],
    warnings: [],
  });
});

test("XML is read in the code page that it declares", async () => {
  const xml =
    "<?xml version='1.0' encoding='windows-1251'?><dives><dive date='2026-05-03'><notes>\xcc\xee\xf0\xe5</notes></dive></dives>";
  expect(await readLogbook(Buffer.from(xml, "latin1"))).toMatchObject({
    dives: [{ notes: "Море" }],
    warnings: [],
  });
});

test("one stray byte does not garble the rest of a UTF-8 file", async () => {
  const bytes = Buffer.concat([
    Buffer.from('{"dives":[{"notes":"été à Malé '),
    Buffer.of(0xe9),
    Buffer.from('"}]}'),
  ]);
  expect(await readLogbook(bytes)).toMatchObject({
    dives: [{ notes: "été à Malé \uFFFD" }],
    warnings: [{ code: "damaged-text" }],
  });
});

test("an unknown format names the formats that are read", async () => {
  const error = await readLogbook("<html></html>", { fileName: "page.html" }).catch((thrown) => thrown);
  expect(error.code).toBe("unsupported");
  for (const { name, read } of logbookFormats) expect(error.message.includes(name)).toBe(read !== undefined);
});

test("an empty file and an archive are called that", async () => {
  await expect(readLogbook(new Uint8Array())).rejects.toThrow("The file is empty");
  await expect(readLogbook("PK\x03\x04…")).rejects.toThrow(/ZIP archive/);
});

test("another program's <dives> is not taken for Subsurface's", () => {
  expect(
    detectFormat("<dives><dive><date>2026-05-03</date><maxDepth>60</maxDepth></dive></dives>"),
  ).toBeUndefined();
});

test("dives that look alike get different ids, the same ones each time", async () => {
  const read = async () => (await readLogbook('{"dives":[{},{},{}]}')).dives.map(({ id }) => id);
  expect(new Set(await read()).size).toBe(3);
  expect(await read()).toEqual(await read());
});

test("a cancelled read gives no dives", async () => {
  await expect(readLogbook(FILES.json, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: "cancelled",
  });
});

describe("an application's own format", () => {
  const mine = {
    id: "mine",
    name: "Mine",
    extensions: [".mine"],
    detect: ({ text }) => text.startsWith("MINE"),
    read: async () => ({ dives: [BARE_DIVE], warnings: [] }),
    write: (dives) => `MINE ${dives.length}`,
  };

  test("is written by extension and read by content", async () => {
    const formats = [mine, ...logbookFormats];
    const text = writeLogbook([BARE_DIVE], { fileName: "LOG.MINE", formats });
    expect(await readLogbook(text, { formats })).toEqual({
      dives: [BARE_DIVE],
      warnings: [],
      format: "mine",
    });
  });

  test("is named when it throws", async () => {
    const formats = [{ ...mine, read: () => JSON.parse("{") }];
    await expect(readLogbook("MINE", { formats })).rejects.toMatchObject({
      code: "plugin",
      message: expect.stringContaining("Mine"),
    });
  });
});

test("UDDF is written by default, and reads back whole", async () => {
  const dives = [FULL_DIVE, BARE_DIVE];
  expect(await readLogbook(writeLogbook(dives))).toEqual({ dives, warnings: [], format: "uddf" });
});

test("a format that cannot be written is refused with those that can", () => {
  expect(() => writeLogbook([FULL_DIVE], { format: "dl7" })).toThrow(/subsurface, json, csv/);
  expect(() => writeLogbook([FULL_DIVE], { fileName: "log.zxu" })).toThrow(/\.ssrf/);
});
