import { toHex } from "@dive/core/text";
import { expect, test } from "vitest";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { defineEmulator, generateDives } from "../../emulator/index.js";
import { likelyModels } from "../../models/likely-models.js";
import { connect, downloadFrom } from "../../testing/download.testing.js";
import { findModel, models } from "../../vendors/tecdiving.js";
import { framedDevice } from "../mclean/emulation/framed-device.js";
import { ANSWER, COMMAND } from "./protocol.js";

const model = findModel("DiveComputer.eu");
const dives = generateDives(model, 3);
const withSamples = (count, claimed = count) =>
  new ByteWriter(100 + 8 * count).u16be(0, count).u32be(36, claimed).u8(47, 1).data;

/** A device that gives this list, and this header for any dive. */
function scripted(list, header) {
  const frames = {
    [COMMAND.identify]: [{ code: ANSWER.identity, payload: new Uint8Array(56) }],
    [COMMAND.list]: [{ code: ANSWER.list, payload: list }],
    [COMMAND.dive]: [{ code: ANSWER.header, payload: header }],
  };
  const emulate = (link) => framedDevice(link, (code) => frames[code] ?? []);
  return {
    dives: [],
    emulator: defineEmulator({ family: model.family, models, generate: () => header, emulate }),
  };
}

test("the port is purged on opening, and the device names its serial number", async () => {
  const { stream, device } = await connect(model, { dives: 0 });
  expect(stream.line()).toEqual({ settings: { baudRate: 115_200 }, purges: 1, breaks: 0 });
  expect(device.info).toEqual({ model, serial: "170342" });
});

test("the Bluetooth name is exactly DiveComputer", () => {
  const matches = (name) => likelyModels(models, { name }).length > 0;
  expect(["DiveComputer", "divecomputer", "DiveComputer.eu"].map(matches)).toEqual([true, true, false]);
});

test("an answer may take 8 s to begin", async () => {
  const faults = [{ kind: "delay", at: 0, count: 100, milliseconds: 8000 }];
  const { hex, traffic } = await downloadFrom(model, { dives, faults });
  expect(hex).toEqual(dives.map(toHex));
  expect(traffic.requests).toBe((await downloadFrom(model, { dives })).traffic.requests);
});

test("a dive of more than 1,000 samples comes in several frames, and one without samples in none", async () => {
  const sized = [0, 1000, 2001].map((count) => withSamples(count));
  const { hex, traffic } = await downloadFrom(model, { dives: sized });
  expect(hex).toEqual(sized.map(toHex));
  expect(traffic.packets).toBe(2 + 1 + 2 + 4);
});

test("a header that differs from its list entry is refused", async () => {
  const download = await downloadFrom(
    model,
    scripted(concatBytes([[0, 1], dives[0].subarray(0, 7)]), withSamples(0)),
  );
  expect(download).toMatchObject({ hex: [], errors: [{ code: "protocol" }] });
  expect(download.errors[0].message).toContain("the listed dive");
});

test("a list that is shorter than its count does not read as no dives", async () => {
  const { thrown } = await downloadFrom(model, scripted(Uint8Array.of(0, 2), withSamples(0)));
  expect(thrown.message).toContain("lists 2 dives in 2 bytes");
});

test("a dive that is not answered, or claims billions of samples, costs no other", async () => {
  const rest = [dives[0], dives[2]].map(toHex);
  const silent = await downloadFrom(model, { dives, faults: [{ kind: "refuse-dive", at: 1 }] });
  expect(silent).toMatchObject({ hex: rest, errors: [{ code: "timeout" }] });
  const endless = await downloadFrom(model, { dives: dives.with(1, withSamples(10, 0xffffffff)) });
  expect(endless).toMatchObject({ hex: rest, errors: [{ code: "format" }] });
});
