import { toHex } from "@dive/core/text";
import { expect, test } from "vitest";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { connect, downloadFrom } from "../../testing/download.testing.js";
import { findModel, openDevice, parseDive } from "../../vendors/liquivision.js";
import { commandFrame, segmentCommand } from "./channel.js";
import { buildMemory } from "./emulation/build-memory.js";
import { encodeDive } from "./emulation/encode-dive.js";
import { headerAddress } from "./memory.js";
import { LIQUIVISION_MODELS } from "./models.js";

const lynx = findModel("Lynx");
const LYNX = LIQUIVISION_MODELS[2];
const dives = generateDives(lynx, 4);

function downloadChanged(held, change) {
  const { bytes } = buildMemory(LYNX, held);
  change(bytes, new DataView(bytes.buffer));
  return downloadFrom(lynx, { image: { memory: bytes } });
}

/** Dives with so many bytes of profile each, newest first. */
function sized(headerSize, sizes) {
  return sizes.map(
    (size, index) => new ByteWriter(headerSize + size).u32le(0, 0x67488405).u32le(4, index).data,
  );
}

test("a segment is asked for by its page and number, each twice", () => {
  expect(segmentCommand(0x19800)).toBe("PAGE02502522");
  expect(toHex(commandFrame("FINISHFINISH"))).toBe("00b146494e49534846494e4953480b0e");
});

test("DTR and RTS are off, and the device is woken by 6,000 bytes of 0xAA", async () => {
  const { stream, device } = await connect(lynx);
  expect(stream.line()).toMatchObject({ settings: { baudRate: 9600 }, dtr: false, rts: false });
  expect(stream.traffic().bytesWritten).toBe(6000 + 2 * 16);
  expect(device.info).toEqual({ model: lynx, serial: "310742" });

  const asleep = createEmulator(lynx);
  const write = (data) => asleep.write(data.filter((byte, index) => byte !== 0xaa || index > 0));
  await expect(openDevice(lynx, { ...asleep, write })).rejects.toMatchObject({ code: "timeout" });
});

test("the device names its model, and so the size of its headers", async () => {
  const device = await openDevice(lynx, createEmulator(findModel("Xen"), { dives: 1 }));
  expect((await device.download().next()).value.raw.data).toEqual(generateDives(findModel("Xen"), 1)[0]);
  expect(device.info.model.product).toBe("Xen");
});

test.each([
  ["Xen", 80, 51, 0x1fa0],
  ["Kaon", 96, 42, 0x1f60],
])(
  "the %s's headers of %i bytes never cross a page, and a full ring gives them all",
  async (name, size, perPage, last) => {
    expect([perPage - 1, perPage].map((index) => headerAddress(size, index))).toEqual([last, 0x2000]);
    const { raws } = await downloadFrom(findModel(name), {
      dives: sized(size, new Array(24 * perPage).fill(4)),
    });
    expect(raws.map(({ data }) => data.length)).toEqual(new Array(24 * perPage).fill(size + 4));
  },
);

test("the fingerprint is the header's CRC, and can be computed from the raw dive", async () => {
  const { bytes } = buildMemory(LYNX, dives);
  const stored = toHex(bytes.subarray(0x1000, 0x1004));
  expect((await downloadFrom(lynx, { dives })).fingerprints[1]).toBe(stored);
  expect(parseDive(lynx, dives[1]).computer.fingerprint).toBe(stored);
});

test.each([
  [0x17485623, true],
  [0x17488401, false],
])("only the oldest Xeo format leaves 6 bytes out of the header's CRC (%i)", (version, isSame) => {
  const raw = encodeDive(LIQUIVISION_MODELS[1], 0, version, 0x19000);
  const [before, after] = [raw, raw.with(90, 1)].map((data) => parseDive(findModel("Xeo"), data).computer);
  expect(before.fingerprint === after.fingerprint).toBe(isSame);
});

test("a damaged header is reported, and the next older profile ends by its own counts", async () => {
  const download = await downloadChanged(dives, (memory) => memory.set([0xee], 0x1000 + 17));
  expect(download).toMatchObject({ errors: [{ code: "format" }], hex: dives.toSpliced(1, 1).map(toHex) });
});

test.each([0, 1])(
  "a header that was never written, here %i from the newest, hides no older dive",
  async (age) => {
    const newest = (view) => view.getUint16(0x48, true) - 1;
    const download = await downloadChanged(dives, (memory, view) => {
      const address = headerAddress(96, newest(view) - age);
      memory.fill(0xff, address, address + 96);
    });
    expect(download.hex).toEqual(dives.toSpliced(age, 1).map(toHex));
  },
);

test("a dive with an empty profile does not take the older ones' profiles", async () => {
  const { raws } = await downloadFrom(lynx, { dives: sized(96, [8, 0, 12]) });
  expect(raws.map(({ data }) => data.length - 96)).toEqual([8, 0, 12]);
});

test("a dive whose profile was overwritten is kept as a header", async () => {
  const { bytes } = buildMemory(LYNX, dives);
  const oldestStart = new DataView(dives[3].buffer).getUint32(16, true);
  // The newest profile has grown round the ring and into the oldest.
  new DataView(bytes.buffer).setUint32(0x4e, oldestStart + 1, true);
  const newest = parseDive(lynx, dives[0]).computer.fingerprint;
  const download = await downloadFrom(lynx, { image: { memory: bytes } }, { known: new Set([newest]) });
  expect(download.hex).toEqual([dives[1], dives[2], dives[3].subarray(0, 96)].map(toHex));
  expect(download.dives[2]).toMatchObject({ start: "2025-05-03T09:12:00", samples: [] });
});

test.each([0x48, 0x4e])("a pointer outside its ring never reads as no dives (%i)", async (address) => {
  const { thrown } = await downloadChanged(dives, (_, view) => view.setUint32(address, 0xffff, true));
  expect(thrown).toMatchObject({ code: "format" });
});

test("the first Xen format is refused by name", async () => {
  const xen = findModel("Xen");
  const { thrown } = await downloadFrom(xen, {
    dives: [encodeDive(LIQUIVISION_MODELS[0], 0, 0x83321485, 0x19000)],
  });
  expect(thrown).toMatchObject({ code: "unsupported" });
});

test("a segment that comes after it was given up is never taken for another", async () => {
  for (const milliseconds of [10_000, 20_000, 31_000]) {
    const download = await downloadFrom(lynx, { dives, faults: [{ kind: "delay", at: 6, milliseconds }] });
    expect(download.hex).toEqual(dives.slice(download.errors.length).map(toHex));
    expect(download.hex.length).toBeGreaterThan(2);
  }
});

test("a dive that cannot be read costs no other", async () => {
  const download = await downloadFrom(lynx, { dives, faults: [{ kind: "refuse-dive", at: 0 }] });
  expect(download).toMatchObject({ errors: [{ code: "timeout" }], hex: dives.slice(1).map(toHex) });
});
