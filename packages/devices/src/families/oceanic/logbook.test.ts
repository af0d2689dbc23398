import { toHex } from "@dive/core/text";
import { expect, test } from "vitest";
import { ringAdvance } from "../../backend/ring-buffer.js";
import { createEmulator, generateDives } from "../../emulator/index.js";
import { downloadFrom } from "../../testing/download.testing.js";
import { findModel, parseDive } from "../../vendors/oceanic.js";
import { buildMemory } from "./emulation/build-memory.js";
import { placeDive } from "./emulation/generate-dive.js";
import { ATOM2_MODELS } from "./models/atom2.js";
import { VEO250_MODELS } from "./models/veo250.js";
import { VTPRO_MODELS } from "./models/vtpro.js";

const specOf = (product) =>
  [...ATOM2_MODELS, ...VEO250_MODELS, ...VTPRO_MODELS].find((spec) => spec.product === product);
const hexOf = (dives) => dives.map(toHex);

/** Dives, newest first, whose profiles of these sizes follow each other from the start of the ring. */
function chain(product, sizes) {
  const store = specOf(product).memory.dives;
  let used = 0;
  const dives = sizes.map((size, index) => {
    const dive = new Uint8Array(store.entrySize + size).fill(index + 1);
    placeDive(dive, store, ringAdvance(store.profiles, store.profiles.begin, used));
    used += size;
    return dive;
  });
  return dives.reverse();
}

function downloadChanged(product, dives, change = () => {}) {
  const memory = buildMemory(specOf(product), dives);
  change(memory, Buffer.from(memory).indexOf(dives[1].subarray(0, 8)));
  return downloadFrom(findModel(product), { image: { memory } });
}

const EACH_FAMILY = ["Atom 1.0", "Veo 250", "VT Pro"];

test.each(EACH_FAMILY)(
  "%s: blank logbook entries are not dives and do not hide older ones",
  async (product) => {
    const dives = generateDives(findModel(product), 3);
    for (const blank of [0xff, 0x00]) {
      const download = await downloadChanged(product, dives, (memory, entry) =>
        memory.fill(blank, entry, entry + 8),
      );
      expect(download).toMatchObject({ errors: [], hex: hexOf([dives[0], dives[2]]) });
    }
  },
);

test.each(EACH_FAMILY)("%s: a bad pointer to the oldest entry loses no dive", async (product) => {
  const dives = generateDives(findModel(product), 3);
  const { hex } = await downloadChanged(product, dives, (memory) => memory.set([0xff, 0xff], 0x44));
  expect(hex).toEqual(hexOf(dives));
});

test.each(EACH_FAMILY)("%s: a logbook entry whose profile was overwritten is not a dive", async (product) => {
  const dives = chain(product, [160, 12_000, 12_000, 12_000]);
  const download = await downloadChanged(product, dives);
  expect(download.hex).toEqual(hexOf(dives.slice(0, 2)));
  expect(download.errors.filter(({ message }) => message.includes("logbook"))).toEqual([]);
});

test.each(EACH_FAMILY)("%s: a full logbook gives its 64 dives", async (product) => {
  const dives = chain(product, new Array(64).fill(48));
  expect((await downloadFrom(findModel(product), { dives })).hex).toEqual(hexOf(dives));
});

test.each([...EACH_FAMILY, "500 AI", "i770R"])("%s: a refused dive costs no other", async (product) => {
  const model = findModel(product);
  const dives = generateDives(model, 3);
  const download = await downloadFrom(model, { dives, faults: [{ kind: "refuse-dive", at: 1 }] });
  expect(download).toMatchObject({ hex: hexOf([dives[0], dives[2]]), errors: [{ code: "refused" }] });
});

test("a bad pointer to the newest entry never reads as no dives", async () => {
  const { thrown } = await downloadChanged("Veo 250", chain("Veo 250", [48, 48]), (memory) =>
    memory.fill(0xff, 0x46, 0x48),
  );
  expect(thrown).toMatchObject({ code: "format", message: expect.stringContaining("got 0xffff") });
});

test.each([
  ["outside the ring", () => [0x01, 0x00]],
  ["into a newer profile", (newest) => newest.subarray(6, 8)],
])("an entry that points %s costs no other dive", async (_, lastPage) => {
  const dives = generateDives(findModel("Veo 250"), 3);
  const change = (memory, entry) => memory.set(lastPage(dives[0]), entry + 6);
  const download = await downloadChanged("Veo 250", dives, change);
  expect(download).toMatchObject({ hex: hexOf([dives[0], dives[2]]), errors: [{ code: "format" }] });
});

test("an entry that claims the profiles before it does not hide them in silence", async () => {
  const dives = chain("Veo 250", [48, 48, 48, 48]);
  const change = (memory, entry) => memory.set(dives[3].subarray(4, 6), entry + 4);
  const { errors } = await downloadChanged("Veo 250", dives, change);
  expect(errors.at(-1).message).toContain("no older dive can be found");
});

test.each(["Pro Plus X", "i770R"])(
  "%s: the padding of a profile to 256 bytes is cut off",
  async (product) => {
    const [dive] = chain(product, [65_536 + 48]);
    expect([dive[12], dive[13] & 0xef]).toEqual([0x02, 0x20]);
    expect((await downloadFrom(findModel(product), { dives: [dive] })).hex).toEqual([toHex(dive)]);
  },
);

test("a year without a decade is dated by the download, unless another dive shows that decades are stored", async () => {
  const model = findModel("Atom 2.0");
  const [newer, older] = generateDives(model, 2);
  older[3] &= 0x3f;
  const [alone] = (await downloadFrom(model, { dives: [older] })).dives;
  expect(alone.start).toBe("2025-05-03T09:12:00");
  expect(parseDive(model, alone.computer.raw, alone.computer)).toEqual(alone);
  const { dives } = await downloadFrom(model, { dives: [newer, older] });
  expect(dives.map(({ start }) => start.slice(0, 4))).toEqual(["2025", "2005"]);
});

test("the emulator refuses dives that it could not give back", () => {
  const holding = (dives) => () => createEmulator(findModel("Veo 250"), { dives });
  expect(holding(chain("Veo 250", [16_000, 16_000]))).toThrow(expect.objectContaining({ code: "limit" }));
  expect(holding([new Uint8Array(56)])).toThrow(expect.objectContaining({ code: "invalid-input" }));
});
