import { toHex } from "@dive/core/text";
import { createReplay } from "@dive/iostream";
import { expect, test } from "vitest";
import { ByteWriter, concatBytes } from "../../backend/index.js";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { likelyModels } from "../../models/likely-models.js";
import { downloadFrom } from "../../testing/download.testing.js";
import { findModel, models, openDevice } from "../../vendors/scubapro.js";

const g2 = findModel("G2");
const dives = generateDives(g2, 3);

async function writesOf(model, transport) {
  const emulator = createEmulator(model, { transport, dives: 0 });
  const writes = [];
  const write = (data) => emulator.write(data).then(() => void writes.push(toHex(data)));
  await openDevice(model, { ...emulator, write });
  return writes;
}

const serving = (...parts) => downloadFrom(g2, { image: { memory: concatBytes(parts) } });

test("one command set serves IrDA, serial, HID and BLE", async () => {
  expect((await writesOf(g2, "irda")).slice(0, 3)).toEqual(["1b", "1c10270000", "10"]);
  expect((await writesOf(g2, "serial"))[0]).toBe("ffffffa659bdc2010000001b1a");
  expect((await writesOf(g2, "usbhid"))[1]).toMatch(/^00051c102700(00)+$/);
});

test("HID writes are always 33 bytes, or the Aladin Square stays silent", async () => {
  const square = findModel("Aladin Square");
  expect(new Set((await writesOf(square, "usbhid")).map((hex) => hex.length / 2))).toEqual(new Set([33]));
  const stream = createEmulator(square);
  await stream.write(Uint8Array.of(0, 1, 0x1b));
  expect(await stream.poll(5000)).toBe(false);
});

test("there is no handshake on BLE", async () => {
  expect(await writesOf(g2, "ble")).toEqual(["0110", "0111", "0113", "0114", "011a"]);
});

test("the Aladin Sport Matrix is model 0x17, and talks as a G2 without the handshake", async () => {
  const matrix = findModel("Aladin Sport Matrix");
  expect(matrix).toMatchObject({ model: 0x17, transports: ["ble"] });
  expect(await writesOf(matrix, "ble")).toEqual(["0110", "0111", "0113", "0114", "011a"]);
});

test("on BLE a packet's first byte is not a length", async () => {
  const exchanges = {
    "0110": "f732",
    "0111": "0001",
    "0113": "1414",
    "0114": "0139300000",
    "011a": "ff00000000",
  };
  const capture = Object.entries(exchanges).map(
    ([write, read]) => `{"write":"${write}"}\n{"read":"${read}"}`,
  );
  const { info } = await openDevice(g2, createReplay(capture.join("\n"), { transport: "ble" }));
  expect(info).toMatchObject({ serial: "12345", firmware: "14" });
});

test("an answer may take almost 5 s", async () => {
  const clean = await downloadFrom(g2, { dives });
  const slow = await downloadFrom(g2, { dives, faults: [{ kind: "delay", at: 7, milliseconds: 4900 }] });
  expect(slow.traffic.requests).toBe(clean.traffic.requests);
});

test("the G2 is model 0x32, not a Galileo Sol", async () => {
  const { info } = await openDevice(findModel("Galileo Sol"), createEmulator(g2));
  expect(info.model).toMatchObject({ product: "G2", model: 0x32 });
});

test("the Aladin 2G is read in the layout that the device names", async () => {
  const later = models.find(({ product, model }) => product === "Aladin 2G" && model === 0x15);
  expect((await openDevice(findModel("Aladin 2G"), createEmulator(later))).info.model).toBe(later);
});

test("USB ids and BLE names point to their models", () => {
  const products = (hints) => likelyModels(models, hints).map(({ product }) => product);
  expect(products({ vendorId: 0xc251, productId: 0x2006 })).toEqual(["Aladin Square"]);
  expect(products({ vendorId: 0x2e6c, productId: 0x3201 })).toEqual(["G2", "G2 TEK"]);
  expect(products({ vendorId: 0x2e6c, productId: 0x3211 })).toEqual(["G2 Console"]);
  expect(products({ vendorId: 0x2e6c, productId: 0x4201 })).toEqual(["G2 HUD"]);
  expect(products({ name: "luna 2.0" })).toEqual(["Luna 2.0"]);
});

test("a transport without a framing is refused by name", async () => {
  await expect(openDevice(g2, createEmulator(g2, { transport: "usb" }))).rejects.toThrow(/not usb$/);
});

test("a lost link keeps the dives that came whole, and the newest of them resumes the download", async () => {
  const { traffic, hex } = await downloadFrom(g2, { dives });
  const cut = await downloadFrom(g2, { dives, faults: [{ kind: "disconnect", at: traffic.packets - 2 }] });
  expect(cut).toMatchObject({ thrown: { code: "disconnected" }, hex: hex.slice(1) });
  expect((await downloadFrom(g2, { dives }, { stopAt: cut.fingerprints[0] })).hex).toEqual(hex.slice(0, 1));
});

test("after a lost packet only the dives from that one on are sent again", async () => {
  const clean = await downloadFrom(g2, { dives });
  const faulty = await downloadFrom(g2, { dives, faults: [{ kind: "drop", at: clean.traffic.packets - 3 }] });
  expect(faulty.hex).toEqual(clean.hex);
  expect(faulty.traffic.bytesRead - clean.traffic.bytesRead).toBeLessThan(dives[0].length + 400);
});

test("a clock that was set back costs no dive when the transfer is repeated", async () => {
  const shuffled = [dives[2], dives[0], dives[1]];
  const { traffic } = await downloadFrom(g2, { dives: shuffled });
  const { hex } = await downloadFrom(g2, {
    dives: shuffled,
    faults: [{ kind: "drop", at: traffic.packets - 3 }],
  });
  expect(hex).toEqual(shuffled.map(toHex));
});

test("a marker inside a dive does not cut it", async () => {
  const marked = new ByteWriter(dives[1].length).bytes(0, dives[1]).u32be(72, 0xa5a55a5a).data;
  expect((await serving(dives[2], marked, dives[0])).hex).toEqual([dives[0], marked, dives[2]].map(toHex));
});

test("a dive with a wrong size hides no other", async () => {
  const damaged = dives[1].with(6, 0x10);
  expect((await serving(dives[2], damaged, dives[0])).hex).toEqual([dives[0], damaged, dives[2]].map(toHex));
});

test("a dive without its marker is reported, while a few stray bytes are not", async () => {
  const { hex, errors } = await serving(dives[2], dives[1].with(0, 0), dives[0], [0xff, 0xff]);
  expect(hex).toEqual([dives[0], dives[2]].map(toHex));
  expect(errors).toMatchObject([{ code: "format" }]);
});
