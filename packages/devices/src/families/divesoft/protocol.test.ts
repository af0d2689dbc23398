import { toHex } from "@dive/core/text";
import { createMemoryPair, encodeHdlc, withHdlc } from "@dive/iostream";
import { expect, test } from "vitest";
import { concatBytes, splitBytes } from "../../backend/bytes/byte-arrays.js";
import { createEmulator, generateDives, simulateDive } from "../../emulator/index.js";
import { downloadFrom } from "../../testing/download.testing.js";
import { findModel, openDevice } from "../../vendors/divesoft.js";
import { encodeHeader } from "./emulation/encode-dive.js";
import { FREEDOM } from "./emulator.js";
import { decodePacket, encodeMessage } from "./packets.js";

const freedom = findModel("Freedom");
const liberty = findModel("Liberty");
const reef = simulateDive(0);
const headers = (count, records = 0) =>
  Array.from({ length: count }, (_, index) =>
    encodeHeader({ ...reef, number: count - index }, FREEDOM, records),
  );

async function collect(stream, model = freedom) {
  const device = await openDevice(model, stream);
  const results = [];
  for await (const result of device.download()) results.push(result);
  return { results, info: device.info };
}

/** A device that answers each request with the messages that `answer` gives. */
function scripted(answer) {
  const { host, device } = createMemoryPair({ transport: "ble" });
  const frames = withHdlc(device);
  device.setTimeout(Number.POSITIVE_INFINITY);
  const serve = async () => {
    const { type, exchange } = decodePacket(await frames.readPacket());
    const usual = [{ type: type + 1, payload: new Uint8Array(40) }];
    for (const message of answer(type, exchange) ?? usual) {
      await device.write(
        concatBytes(encodeMessage({ exchange, isFromHost: false, ...message }).map(encodeHdlc)),
      );
    }
    return serve();
  };
  serve();
  return host;
}

test("the device names its model, serial number and firmware", async () => {
  const { info } = await collect(createEmulator(liberty, { dives: 0 }), freedom);
  expect(info).toEqual({ model: liberty, serial: "7026-00000661", firmware: "2.14.0" });
});

test("a packet ends in a CRC-16/X-25 over its header and payload", () => {
  const [packet] = encodeMessage({ exchange: 2, type: 4, isFromHost: true, payload: new Uint8Array() });
  expect(toHex(packet)).toBe("02c00400000042c6");
});

test.each([1, 7, 20])("a frame may be split anywhere across notifications of %i bytes", async (size) => {
  const dives = [generateDives(freedom, 8)[0]];
  const emulator = createEmulator(freedom, { dives });
  const pieces = [];
  const readPacket = async (options) => {
    if (pieces.length === 0) pieces.push(...splitBytes(await emulator.readPacket(options), size));
    return pieces.shift();
  };
  const { results } = await collect({ ...emulator, readPacket });
  expect(results.map(({ raw }) => raw.data)).toEqual(dives);
});

test("packet index and exchange number wrap at 16", async () => {
  const [long] = generateDives(freedom, 2);
  expect(long.length).toBeGreaterThan(17 * 256);
  const dives = [...headers(20), long];
  expect((await downloadFrom(freedom, { dives })).hex).toEqual(dives.map(toHex));
});

test.each([
  [99, 1],
  [100, 2],
  [201, 3],
])("a log of %i dives takes %i list requests, the last one short or empty", async (count, lists) => {
  const { dives, traffic } = await downloadFrom(freedom, { dives: headers(count) });
  expect([dives.length, dives.at(-1).number, traffic.requests]).toEqual([count, 1, 2 + lists + count]);
});

test("a dive that the device refuses costs no other dive", async () => {
  const { dives, errors } = await downloadFrom(freedom, {
    dives: headers(3),
    faults: [{ kind: "refuse-dive", at: 1 }],
  });
  expect([dives.map(({ number }) => number), errors.map(({ code }) => code)]).toEqual([[3, 1], ["refused"]]);
});

test("an answer shorter than the dive is an error, not a shorter dive", async () => {
  const { errors, dives } = await downloadFrom(freedom, {
    dives: [...headers(1, 5), ...headers(2).slice(0, 1)],
  });
  expect(errors[0].message).toMatch(/64 of the dive's 144 bytes/);
  expect(dives).toHaveLength(1);
});

/** Lists a device whose pages hold these handles, and skips every dive. The last page comes again and again. */
async function listPages(...pages) {
  const [header] = headers(1);
  const entry = (handle) => [[handle, 0, 0, 0], new Uint8Array(20).fill(handle), header];
  const nextPage = () => concatBytes((pages.length > 1 ? pages.shift() : pages[0]).flatMap(entry));
  const device = await openDevice(
    freedom,
    scripted((type) => (type === 66 ? [{ type: 71, payload: nextPage() }] : undefined)),
  );
  const listed = new Set();
  const errors = [];
  for await (const { error } of device.download({ known: { has: (print) => listed.add(print).size > 0 } }))
    errors.push(error);
  return { count: listed.size, errors };
}

const fullPage = Array.from({ length: 100 }, (_, index) => 200 - index);

test("a device that repeats a full page is not listed for ever, and that is reported", async () => {
  expect(await listPages(fullPage)).toMatchObject({ count: 100, errors: [{ code: "format" }] });
});

test("a page that begins with the last dive of the one before hides no older dive", async () => {
  expect(await listPages(fullPage, [101, 100, 99])).toEqual({ count: 102, errors: [] });
});

test("longer answers are accepted, and packets of an earlier exchange are discarded", async () => {
  const version = new Uint8Array(40).fill(3, 3, 6);
  const answers = (exchange) => [
    { type: 5, exchange: exchange - 1, payload: new Uint8Array(26) },
    { type: 5, payload: version },
  ];
  const device = await openDevice(
    freedom,
    scripted((type, exchange) => (type === 4 ? answers(exchange) : undefined)),
  );
  expect(device.info.firmware).toBe("3.3.3");
});
