import { toHex } from "@dive/core/text";
import { expect, test } from "vitest";
import { splitBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { defineEmulator, generateDives } from "../../emulator/index.js";
import { likelyModels } from "../../models/likely-models.js";
import { connect, downloadFrom } from "../../testing/download.testing.js";
import { findModel, models } from "../../vendors/mclean.js";
import { framedDevice } from "./emulation/framed-device.js";
import { COMMAND } from "./protocol.js";
import { encodeFrame } from "./wire/frames.js";

const extreme = findModel("McLean Extreme");
const dives = generateDives(extreme, 3);
const NOTHING = new Uint8Array();

/** A device with one dive, whose payloads for some commands are replaced. */
function scripted(changes, onStart = () => {}) {
  const payloads = {
    [COMMAND.firmware]: [Uint8Array.of(7, 0, 0, 0)],
    [COMMAND.serial]: [NOTHING],
    [COMMAND.configuration]: [new ByteWriter(151).u8(0x19, 1).data],
    [COMMAND.dive]: [dives[0].subarray(0, 94), dives[0].subarray(94)],
    ...changes,
  };
  const emulate = (link) => {
    onStart(link);
    return framedDevice(link, (code) => (payloads[code] ?? []).map((payload) => ({ code, payload })));
  };
  return {
    dives: [],
    emulator: defineEmulator({ family: extreme.family, models, generate: () => NOTHING, emulate }),
  };
}

test("the port is purged on opening", async () => {
  const stale = encodeFrame(COMMAND.firmware, Uint8Array.of(99, 0, 0, 0));
  const { info, traffic } = await downloadFrom(
    extreme,
    scripted({}, (link) => link.write(stale)),
  );
  expect(info.firmware).toBe("7");
  expect(traffic.elapsed).toBeLessThan(2000);
});

test("the BLE name is exactly McLean Extreme", () => {
  const matches = (name) => likelyModels(models, { name }).length > 0;
  const names = ["McLean Extreme", "MCLEAN EXTREME", "Extreme", "McLean Extreme 2"];
  expect(names.map(matches)).toEqual([true, true, false, false]);
});

test("the fingerprint is the 4-byte timestamp", async () => {
  const { fingerprints } = await downloadFrom(extreme, { dives });
  expect(fingerprints).toEqual(dives.map((dive) => toHex(dive.subarray(0x2d, 0x31))));
});

test("a serial number is text where it looks like text, and hex otherwise", async () => {
  const serialOf = async (...bytes) =>
    (await downloadFrom(extreme, scripted({ [COMMAND.serial]: [Uint8Array.from(bytes)] }))).info.serial;
  expect(await serialOf(0x41, 0x37, 0, 0)).toBe("A7");
  expect(await serialOf(0x41, 0, 0x9c)).toBe("41009c");
  expect(await serialOf()).toBeUndefined();
});

test("an answer may take 8 s to begin", async () => {
  const faults = [{ kind: "delay", at: 0, count: 100, milliseconds: 8000 }];
  const { hex, traffic } = await downloadFrom(extreme, { dives, faults });
  expect(hex).toEqual(dives.map(toHex));
  expect(traffic.requests).toBe((await downloadFrom(extreme, { dives })).traffic.requests);
});

test("the second answer to a repeated request does not pass for the next dive", async () => {
  const headers = dives.map((dive) => new ByteWriter(94).bytes(0, dive.subarray(0, 92)).data);
  const faults = [
    { kind: "delay", at: 3, milliseconds: 25_000 },
    { kind: "delay", at: 4, milliseconds: 7000 },
  ];
  expect((await downloadFrom(extreme, { dives: headers, faults })).hex).toEqual(headers.map(toHex));
});

test("frames of samples may have any length, but not be empty for ever", async () => {
  const header = dives[0].subarray(0, 94);
  const pieces = [header, NOTHING, ...splitBytes(dives[0].subarray(94), 333)];
  expect((await downloadFrom(extreme, scripted({ [COMMAND.dive]: pieces }))).hex).toEqual([toHex(dives[0])]);
  const { errors } = await downloadFrom(
    extreme,
    scripted({ [COMMAND.dive]: [header, ...Array(40).fill(NOTHING)] }),
  );
  expect(errors[0].message).toContain("empty frames");
});

test("a dive that is not answered, or has an unknown format, costs no other", async () => {
  const rest = [dives[0], dives[2]].map(toHex);
  const silent = await downloadFrom(extreme, { dives, faults: [{ kind: "refuse-dive", at: 1 }] });
  expect(silent).toMatchObject({ hex: rest, errors: [{ code: "timeout" }] });
  const newer = await downloadFrom(extreme, { dives: dives.with(1, dives[1].with(0, 1)) });
  expect(newer).toMatchObject({ hex: rest, errors: [{ code: "format" }] });
});

test("a configuration of an unknown format does not read as no dives", async () => {
  const { thrown } = await downloadFrom(
    extreme,
    scripted({ [COMMAND.configuration]: [new ByteWriter(151).u8(0, 1).data] }),
  );
  expect(thrown).toMatchObject({ code: "unsupported" });
});

test("the clock is set to wall-clock time, and not to a time before 2000", async () => {
  const { stream, device } = await connect(extreme, { dives: 0 });
  await device.syncTime({ unixTime: Date.UTC(2026, 4, 3, 19, 8, 41) / 1000, utcOffset: -4 * 3600 });
  await stream.sleep(100);
  expect(stream.clock()).toBe("2026-05-03T15:08:41");
  await expect(device.syncTime({ unixTime: 900_000_000, utcOffset: 0 })).rejects.toMatchObject({
    code: "invalid-input",
  });
});
