import fc from "fast-check";
import { expect, test } from "vitest";
import { fromDives, parseUddf, streamDives, toDives, writeUddf } from "../index.js";
import { PLAIN_DIVE } from "../testing/dives.testing.js";
import { FOREIGN_FILES, fileOf } from "../testing/files.testing.js";

const OURS = `<!-- <dive> -->${writeUddf(fromDives([{ ...PLAIN_DIVE, notes: "é🐙\uFEFF</dive>", tags: ["</dive>"] }, PLAIN_DIVE]))}`;

function* inChunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function collect(stream, options?, dives = []) {
  for await (const dive of streamDives(stream, options)) dives.push(dive);
  return dives;
}

test("a stream gives the dives of the whole file, wherever its chunks end", async () => {
  const file = fc.constantFrom(OURS, OURS.replaceAll("\n", "\r\n"), ...Object.values(FOREIGN_FILES));
  const property = fc.asyncProperty(
    file,
    fc.constantFrom("utf8", "utf16le"),
    fc.integer({ min: 1, max: 200 }),
    async (text, encoding, size) => {
      expect(await collect(inChunks(Buffer.from(`\uFEFF${text}`, encoding), size))).toStrictEqual(
        toDives(parseUddf(text)),
      );
    },
  );
  await fc.assert(property, { numRuns: 50 });
}, 60_000);

test("Windows-1252 is recognised at its first letter, however late that comes", async () => {
  const text = OURS.replace("é🐙\uFEFF", "café ");
  expect(await collect(inChunks(Buffer.from(text, "latin1"), 1))).toEqual(toDives(parseUddf(text)));
});

test("a dive comes as soon as it ends, and leaving the loop closes the stream", async () => {
  let closed = false;
  const head = Buffer.from(OURS.slice(0, OURS.indexOf("</dive>\n") + 7));
  const stream = new ReadableStream({
    start: (controller) => controller.enqueue(head),
    cancel() {
      closed = true;
    },
  });
  for await (const dive of streamDives(stream)) {
    expect(dive.id).toBe("reef1");
    break;
  }
  expect(closed).toBe(true);
});

test("a cut-off stream gives its whole dives and then the error that parseUddf gives", async () => {
  const bytes = Buffer.from(OURS.slice(0, OURS.lastIndexOf("<depth>")));
  const dives = [];
  const error = await collect(inChunks(bytes, 100), {}, dives).catch((thrown) => thrown);
  expect(dives).toHaveLength(1);
  expect(() => parseUddf(bytes)).toThrow(error.message);
});

test("a site defined after more dives than can wait is missed with a warning", async () => {
  const dive = `<dive><informationbeforedive><link ref="s"/></informationbeforedive><!--${"x".repeat(1e6)}--></dive>`;
  const text = fileOf({
    dives: dive.repeat(9),
    after: '<divesite><site id="s"><name>Pier</name></site></divesite>',
  });
  const warnings = new Set();
  const dives = await collect([text], { onWarning: ({ code }) => warnings.add(code) });
  expect([dives.length, dives[0].site, dives[8].site]).toEqual([9, undefined, { name: "Pier" }]);
  expect(warnings).toContain("late-definitions");
}, 60_000);

test("the size limit holds for each dive, not for the stream", async () => {
  const text = fileOf({ dives: `<dive id="${"a".repeat(200)}"/>`.repeat(10) });
  expect(await collect([text], { maxSize: 300 })).toHaveLength(10);
  await expect(collect([text], { maxSize: 100 })).rejects.toMatchObject({ code: "limit" });
});

test("a signal ends the wait for a stream that hangs", async () => {
  const controller = new AbortController();
  const reading = collect(new ReadableStream(), { signal: controller.signal });
  controller.abort();
  await expect(reading).rejects.toMatchObject({ code: "cancelled" });
});
