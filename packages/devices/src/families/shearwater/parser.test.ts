import { expect, test } from "vitest";
import { generateDives, simulateDive } from "../../emulator/index.js";
import { findModel, parseDive } from "../../vendors/shearwater.js";
import { HEADER } from "./log/format.js";

const KIND = { reef: 0, trimix: 1, ccr: 2, imperial: 3, freedive: 7 };

/** Parses a generated dive after `change` has had its way with the records of each type. */
function parsed(product, kind, change) {
  const model = findModel(product);
  const [data] = generateDives(model, KIND[kind] + 1);
  const records = Array.from({ length: data.length / 32 }, (_, index) =>
    data.subarray(32 * index, 32 * index + 32),
  );
  change?.((type) => records.filter((record) => record[0] === type));
  return parseDive(model, data);
}

test.each(["Predator", "Petrel", "Teric"])("a %s's profile reads back as it was dived", (product) => {
  const dived = simulateDive(KIND.trimix);
  const dive = parsed(product, "trimix");
  expect(dive).toMatchObject({ start: dived.start, number: 2, mode: "oc", gases: dived.gases });
  expect(dive.fields["Deco model"]).toBe("GF 70/90");
  for (const [index, { time, depth, stopDepth }] of dived.samples.entries()) {
    expect(dive.samples[index].time).toBe(time);
    expect(Math.abs(dive.samples[index].depth - depth)).toBeLessThan(0.051);
    expect(dive.samples[index].stopDepth ?? 0).toBe(stopDepth);
  }
  expect(dive.samples.flatMap(({ gas }) => gas ?? [])).toEqual([0, 1, 2]);
});

test("both the old block format and the native one (PNF) are read", () => {
  const read = (product) => {
    const { computer, samples } = parsed(product, "trimix");
    return { mark: computer.raw[0], depths: samples.map(({ depth }) => depth) };
  };
  const [block, native] = [read("Predator"), read("Teric")];
  expect([block.mark, native.mark]).toEqual([0xff, 0x10]);
  expect(native.depths).toEqual(block.depths);
});

test("a log version below 7, or none, means no transmitters and no gas time", () => {
  const model = findModel("Nerd");
  const [data] = generateDives(model, 1);
  const [record, offset, blockOffset] = HEADER.logVersion;
  const at = data[0] === 0xff ? blockOffset : 32 * record + offset;
  expect(parseDive(model, data).tanks).not.toEqual([]);
  for (const version of [0, 6]) {
    const { tanks, samples } = parseDive(model, data.with(at, version));
    expect([tanks, samples.filter((sample) => "rbt" in sample)]).toEqual([[], []]);
  }
});

test("an imperial dive is converted, and remembers its units", () => {
  const dive = parsed("Teric", "imperial");
  expect(dive.displayUnits).toBe("imperial");
  expect(dive.maxDepth).toBeCloseTo(simulateDive(KIND.imperial).maxDepth, 1);
  expect(dive.samples[0].temperature).toBeCloseTo(15.6, 1);
});

test("log version 7 has two transmitters and version 13 has more, none tied to a gas", () => {
  expect(parsed("Petrel", "trimix").tanks).toHaveLength(0);
  expect(parsed("Nerd", "trimix").tanks).toHaveLength(2);
  const { tanks } = parsed("Nerd 2", "trimix", (ofType) => ofType(0xe1)[0].set([0x01, 0xf4], 3));
  expect(tanks.map(({ name }) => name)).toEqual(["T1", "T2", "T3", "T4"]);
  expect(tanks.filter((tank) => "gas" in tank)).toEqual([]);
});

test("a pressure is the low 12 bits in 2 psi, and 0xFFF0 and above is a status", () => {
  const { samples, fields } = parsed("Teric", "reef", (ofType) => {
    ofType(1)[0].set([0x25, 0xdc], 28);
    ofType(1)[1].set([0xff, 0xf0], 28);
  });
  expect(samples[0].pressures[0].pressure).toBeCloseTo(206.84, 2);
  expect(samples[1].pressures).toBeUndefined();
  expect(fields["T1 battery"]).toBe("warning");
});

test("a gas time of 0xF0 and above is a status", () => {
  const { samples } = parsed("Teric", "reef", (ofType) => {
    ofType(1)[0][22] = 0xef;
    ofType(1)[1][22] = 0xf0;
  });
  expect(samples.slice(0, 2).map(({ rbt }) => rbt)).toEqual([239 * 60, undefined]);
});

test("a CCR dive has setpoints, cells and a wired oxygen sensor, and stays CCR after its bailout", () => {
  const dive = parsed("Perdix 2", "ccr");
  expect(dive.mode).toBe("ccr");
  expect(dive.samples[50]).toMatchObject({ setpoint: 1.3, ppO2: 1.3 });
  expect(dive.samples[50].cells).toEqual([1.28, 1.3, 1.33].map((bar) => expect.closeTo(bar, 1)));
  expect(dive.samples.flatMap(({ mode }) => mode ?? [])).toEqual(["oc"]);
  expect(dive.gases.map(({ use }) => use)).toEqual([undefined, "diluent"]);
  expect(dive.tanks.at(-1).use).toBe("oxygen");
});

test("cells with the factory calibration are left out", () => {
  const dive = parsed("Perdix 2", "ccr", (ofType) => ofType(0x13)[0].set([8, 0x34, 8, 0x34, 8, 0x34], 7));
  expect(dive.samples[50].cells).toBeUndefined();
  expect(dive.samples[50].ppO2).toBe(1.3);
  expect(dive.fields["PPO2 source"]).toBe("voted/averaged");
});

test("a tag is a string event with the compass bearing", () => {
  const { time, bearing } = simulateDive(KIND.reef).samples.find(({ event }) => event === "bookmark");
  const dive = parsed("Teric", "reef");
  expect(dive.events).toEqual([{ time, name: "Tag", severity: "info", type: "bookmark", value: 1 }]);
  expect(dive.samples.find((sample) => sample.time === time).bearing).toBe(bearing);
});

test("only the Teric knows its UTC offset, and it stores transmitter serials backwards", () => {
  expect(parsed("Teric", "reef")).toMatchObject({ utcOffset: 7200, tanks: [{ transmitter: "412701" }] });
  expect(parsed("Peregrine", "reef")).not.toHaveProperty("utcOffset");
});

test("a position needs a satellite fix", () => {
  expect(parsed("Petrel 3", "reef").site).toEqual({ latitude: 28.57, longitude: 34.537 });
  expect(parsed("Petrel 3", "reef", (ofType) => ofType(0x19)[0].set([1], 16)).site).toBeUndefined();
});

test("a freedive has depths from absolute pressure, and no gas", () => {
  const dive = parsed("Teric", "freedive");
  expect(dive).toMatchObject({ mode: "freedive", gases: [] });
  expect(Math.max(...dive.samples.map(({ depth }) => depth))).toBeCloseTo(dive.maxDepth, 0);
});

test("temperatures below zero are stored 102 too low", () => {
  expect(parsed("Teric", "reef", (ofType) => ofType(1)[0].set([256 - 104], 14)).samples[0].temperature).toBe(
    -2,
  );
});

test("a dive without its closing record is refused by name", () => {
  expect(() => parsed("Teric", "reef", (ofType) => ofType(0x20)[0].fill(0))).toThrow(
    "The Shearwater Teric dive lacks its closing record 0",
  );
});
