import { toHex } from "@dive/core/text";
import { expect, test } from "vitest";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { createEmulator, defineEmulator, generateDives } from "../../emulator/index.js";
import { likelyModels } from "../../models/likely-models.js";
import { connect, downloadFrom, HOST_TIME } from "../../testing/download.testing.js";
import { findModel, models, openDevice } from "../../vendors/suunto.js";
import { Channel } from "./channel.js";
import { LogWriter } from "./emulation/log-writer.js";
import { Responder } from "./emulation/responder.js";
import { filesOf, serve } from "./emulator.js";
import { COMMAND } from "./messages.js";
import { EON_MODELS } from "./models.js";

const steel = findModel("EON Steel");
const emptyDive = (start) => new LogWriter(start).finish();

/** An emulator with further files, whose answers `change` may alter. */
function altered({ files = [], change = (answer) => answer }) {
  return defineEmulator({
    family: "suunto_eonsteel",
    models: EON_MODELS,
    generate: (_, index) => generateDives(steel, index + 1)[0],
    emulate(link, { dives }) {
      const responder = new Responder(link, [...filesOf(dives), ...files]);
      return serve(link, (request) => {
        const answer = responder.answer(request);
        return answer && change(answer);
      });
    },
  });
}

async function openAndListen(transport) {
  const emulator = createEmulator(steel, { transport, dives: 0 });
  const writes = [];
  const write = (data, options) => {
    writes.push(data);
    return emulator.write(data, options);
  };
  const device = await openDevice(steel, { ...emulator, write }, { hostTime: () => HOST_TIME });
  return { emulator, device, writes };
}

test("a HID request is one report of 64 bytes with the id 3F", async () => {
  const { writes } = await openAndListen("usbhid");
  expect(writes.map(toHex)).toEqual(["3f1000000100000000000400000002002a007aa09c30".padEnd(128, "0")]);
});

test("a BLE request is an HDLC frame with a CRC-32, in packets of 20 bytes", async () => {
  const { writes } = await openAndListen("ble");
  expect(writes.map(toHex)).toEqual(["7e00000100000000000400000002002a007aa09c", "307e"]);
});

test("the serial number is text, since it need not fit 32 bits", async () => {
  expect((await connect(steel)).device.info).toMatchObject({ serial: "5012345678", firmware: "2.5.16" });
});

test("the clock is set with two commands, in local time", async () => {
  const { emulator, device, writes } = await openAndListen("usbhid");
  await device.syncTime(HOST_TIME);
  expect(writes.slice(1).map((report) => toHex(report.subarray(2, 4)))).toEqual(["0300", "0302"]);
  expect(toHex(writes[1].subarray(14, 22))).toBe("ea07010f0a143075");
  expect(emulator.clock()).toBe("2026-01-15T10:20:30");
});

test.each([
  ["EON Steel", 0x30, "EON Steel 1234"],
  ["EON Core", 0x33, "eon core"],
  ["D5", 0x35, "Suunto D5"],
  ["EON Steel Black", 0x36, "EON Steel Black"],
])("the %s is told by its USB id or its name", (product, productId, name) => {
  expect(likelyModels(models, { vendorId: 0x1493, productId })).toEqual([findModel(product)]);
  expect(likelyModels(models, { name })).toEqual([findModel(product)]);
});

test("past 400 dives and after deletions the directory is in no order, and the names are sorted", async () => {
  const starts = Array.from({ length: 420 }, (_, index) => 1_700_000_000 + 3600 * ((index * 37) % 431));
  const { hex } = await downloadFrom(steel, { dives: starts.map(emptyDive) });
  expect(hex).toEqual(
    starts.toSorted((first, second) => second - first).map((start) => toHex(emptyDive(start))),
  );
});

test("a dive made with a wrong clock sorts by that clock, and is still fetched", async () => {
  const dives = [946_684_800, 1_700_000_000].map(emptyDive);
  const download = await downloadFrom(steel, { dives }, { known: new Set(["00f15365"]) });
  expect(download.dives.map(({ start }) => start)).toEqual(["2000-01-01T00:00:00"]);
});

test("files that are no dives are ignored", async () => {
  const files = [{ name: "README.TXT", content: Uint8Array.of(1) }, { name: "5F000000.LOG" }];
  const download = await downloadFrom(steel, { dives: [emptyDive(1)], emulator: altered({ files }) });
  expect(download).toMatchObject({ thrown: undefined, errors: [], fingerprints: ["01000000"] });
});

test("a damaged directory entry is reported, and the sound ones are fetched", async () => {
  const change = (answer) =>
    answer.command === COMMAND.readDirectory
      ? { ...answer, payload: answer.payload.subarray(0, -3) }
      : answer;
  const download = await downloadFrom(steel, {
    dives: [3, 2, 1].map(emptyDive),
    emulator: altered({ change }),
  });
  expect(download).toMatchObject({ errors: [{ code: "format" }], fingerprints: ["03000000", "02000000"] });
});

test("a directory that never ends is given up", async () => {
  const change = (answer) =>
    answer.command === COMMAND.readDirectory ? { ...answer, payload: new Uint8Array(8) } : answer;
  expect((await downloadFrom(steel, { dives: [], emulator: altered({ change }) })).thrown).toMatchObject({
    code: "limit",
  });
});

test("a file that ends before its stated size is an error, not a shorter dive", async () => {
  const payload = new ByteWriter(8).u32le(4, 500).data;
  const change = (answer) => (answer.command === COMMAND.fileSize ? { ...answer, payload } : answer);
  const download = await downloadFrom(steel, { dives: [emptyDive(1)], emulator: altered({ change }) });
  expect(download).toMatchObject({ hex: [], errors: [{ code: "protocol" }] });
});

test("after a lost answer the file is closed and read again from its start", async () => {
  const dives = generateDives(steel, 1);
  let reads = 0;
  const change = (answer) => (answer.command === COMMAND.readFile && ++reads === 3 ? undefined : answer);
  expect((await downloadFrom(steel, { dives, emulator: altered({ change }) })).hex).toEqual(dives.map(toHex));
});

test("a dive that the computer does not open costs no other", async () => {
  const dives = [3, 2, 1].map(emptyDive);
  const download = await downloadFrom(steel, { dives, faults: [{ kind: "refuse-dive", at: 1 }] });
  expect(download).toMatchObject({ errors: [{ code: "timeout" }], fingerprints: ["03000000", "01000000"] });
});

test("the sequence number wraps after 65,535", async () => {
  // A device that answers at once, since so many exchanges with the emulator are slow.
  let last;
  const write = async (report) => {
    last = report;
  };
  const readPacket = async () => {
    const answer = Uint8Array.of(12, ...last.subarray(2, 10), 0, 0, 0, 0);
    answer[3] += 5;
    return answer;
  };
  const channel = new Channel({ transport: "usbhid", write, readPacket });
  for (let count = 0; count < 65_537; count++) await channel.ask(COMMAND.closeFile);
  expect([...last.subarray(8, 10)]).toEqual([1, 0]);
});

test.each(["EON Steel", "EON Core", "D5"])(
  "the %s stays usable over BLE where HID is missing",
  async (product) => {
    const model = findModel(product);
    expect(model.transports).toEqual(expect.arrayContaining(["usbhid", "ble"]));
    const { hex } = await downloadFrom(model, { transport: "ble", dives: 1 });
    expect(hex).toEqual(generateDives(model, 1).map(toHex));
  },
);
