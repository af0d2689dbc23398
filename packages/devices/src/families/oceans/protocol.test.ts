import { toHex } from "@dive/core/text";
import { createMemoryPair } from "@dive/iostream";
import { expect, test } from "vitest";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { likelyModels } from "../../models/likely-models.js";
import { connect, downloadFrom } from "../../testing/download.testing.js";
import { findModel, models, openDevice } from "../../vendors/oceans.js";

const s1 = findModel("Oceans S1");
const bytes = (text) => new TextEncoder().encode(text);
const dive = (number, start = 1_750_000_000 + number, end = " enddive 500,10\n") =>
  bytes(`divelog v1,10s/sample\n dive ${number},0,21,${start}\n  500,20,0\n${end}endlog\n`);
const numbersOf = ({ dives }) => dives.map(({ number }) => number);

/** Opens a device that answers every command with these notifications. */
function openAnswering(...notifications) {
  const { host } = createMemoryPair({ transport: "ble" });
  const write = async () => {
    for (const text of notifications) host.receive(bytes(text));
  };
  return openDevice(s1, { ...host, write });
}

test("commands are text, and files come by XMODEM-CRC with 512-byte blocks", async () => {
  const stream = createEmulator(s1, { dives: [dive(7)] });
  const written = [];
  const write = (data, options) => {
    written.push(new TextDecoder().decode(data));
    return stream.write(data, options);
  };
  const device = await openDevice(s1, { ...stream, write });
  for await (const { raw } of device.download()) expect(raw.fingerprint).toBe("00000000684ee187");
  await device.close();
  expect(written).toEqual(["version\n", "dllist\n", "C", "\x06", "\x06", "dlget 7 8\n", "C", "\x06", "\x06"]);
  expect(device.info).toEqual({ model: s1, firmware: "1.1" });
});

test('a device named "S19 …" is a Suunto, not an Oceans S1', () => {
  const matches = (name) => likelyModels(models, { name }).length > 0;
  expect(["S1", "s1 4F2A", "S19 1DFC LE"].map(matches)).toEqual([true, true, false]);
});

test("a text answer may be split over notifications, or lack its line end", async () => {
  expect((await openAnswering("versi", "on>ok 2.1", "0 ab\r", "\n")).info.firmware).toBe("2.10");
  expect((await openAnswering("version>ok 1.3 ab")).info.firmware).toBe("1.3");
});

test("another device's answer, or an endless one, is refused", async () => {
  await expect(openAnswering("ERROR\r\n")).rejects.toThrow('Expected the answer "version>ok", got "ERROR"');
  await expect(openAnswering("x".repeat(200), "x".repeat(200))).rejects.toThrow("at most 256 bytes");
});

test("the LF padding of the last block is not part of the dive", async () => {
  const size = dive(1).length;
  const dives = [513, 512, 511].map((wanted, index) =>
    dive(3 - index, undefined, `${" ".repeat(wanted - size)} enddive 500,10\n`),
  );
  expect(dives.map(({ length }) => length)).toEqual([513, 512, 511]);
  expect((await downloadFrom(s1, { dives })).hex).toEqual(dives.map(toHex));
});

test("a dive without an enddive line is reported and does not hide other dives", async () => {
  const download = await downloadFrom(s1, { dives: [dive(3), dive(2, undefined, ""), dive(1)] });
  expect([numbersOf(download), download.errors]).toMatchObject([[3, 1], [{ code: "format" }]]);
});

test("a dive list that breaks off never reads as no dives", async () => {
  const { host } = createMemoryPair({ transport: "ble" });
  const answers = { "version\n": "version>ok 1.1\n", "dllist\n": "dllist>xmr\n", C: "\x04" };
  const write = async (data) => {
    const answer = answers[new TextDecoder().decode(data)];
    if (answer) host.receive(bytes(answer));
  };
  const { value } = await (await openDevice(s1, { ...host, write })).download().next();
  expect(value.error.message).toMatch(/breaks off/);
});

test("an unreadable line in the list, or a dive that is not sent, costs no other dive", async () => {
  const unreadable = await downloadFrom(s1, { dives: [dive(3), dive(2, "?"), dive(1)] });
  expect([numbersOf(unreadable), unreadable.errors]).toMatchObject([[3, 1], [{ code: "format" }]]);
  const silent = await downloadFrom(s1, { dives: 3, faults: [{ kind: "refuse-dive", at: 1 }] });
  expect([numbersOf(silent), silent.errors]).toMatchObject([[3, 1], [{ code: "timeout" }]]);
});

test("a new dive is fetched although the clock was set back before it", async () => {
  const dives = [dive(2, 1_600_000_000), dive(1, 1_750_000_000)];
  expect(numbersOf(await downloadFrom(s1, { dives }, { stopAt: "00000000684ee180" }))).toEqual([2]);
});

test("a transfer that breaks down is cancelled and asked for anew", async () => {
  // The end of the second block, and both repeats of its three notifications.
  const faults = [{ kind: "drop", at: 12, count: 7 }];
  const download = await downloadFrom(s1, { dives: 2, faults });
  expect(download).toMatchObject({ errors: [], hex: generateDives(s1, 2).map(toHex) });
  expect(download.traffic.requests).toBe(5);
});

test("the clock holds local time", async () => {
  const { stream, device } = await connect(s1, { dives: 0 });
  await device.syncTime({ unixTime: Date.UTC(2026, 4, 3, 19, 8, 41) / 1000, utcOffset: -4 * 3600 });
  expect(stream.clock()).toBe("2026-05-03T15:08:41");
});
