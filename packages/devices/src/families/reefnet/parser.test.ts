import { expect, test } from "vitest";
import { findModel, parseDive } from "../../vendors/reefnet.js";

const words = (...values) => values.flatMap((value) => [value & 0xff, value >> 8]);
const parse = (product, bytes, options) => parseDive(findModel(product), Uint8Array.from(bytes), options);

/** Logged at tick 1000, every 10 s, with a threshold of 1111 mbar, in water of 9 °C. */
const ultraDive = (...millibars) =>
  words(
    0,
    0,
    1000,
    0,
    10,
    1111,
    15,
    1,
    ...millibars.flatMap((pressure) => [28_215, pressure]),
    0xffff,
    0xffff,
  );

test("the clock pair dates a dive, and without it there is no start", () => {
  const clock = { device: 4600, host: Date.parse("2026-01-15T09:00:00Z") / 1000, utcOffset: 3600 };
  const dated = parse("Sensus Ultra", ultraDive(2000), { clock });
  expect(dated).toMatchObject({ start: "2026-01-15T09:00:00", utcOffset: 3600, computer: { clock } });
  expect(parse("Sensus Ultra", ultraDive(2000))).not.toHaveProperty("start");
});

test("the host's time zone never shifts the instant of a dive", () => {
  const instants = [undefined, -12_600, 50_400].map((utcOffset) => {
    const dive = parse("Sensus Ultra", ultraDive(2000), {
      clock: { device: 4600, host: 1_768_468_830, utcOffset },
    });
    return Date.parse(`${dive.start}Z`) / 1000 - dive.utcOffset;
  });
  expect(instants).toEqual([1_768_465_230, 1_768_465_230, 1_768_465_230]);
});

test("depth rests on an assumed surface pressure and density, which are not reported as measured", () => {
  const dive = parse("Sensus Ultra", ultraDive(3000));
  expect(dive.samples[0].depth).toBeCloseTo(19.765, 3);
  expect(dive.samples[0].temperature).toBeCloseTo(9, 6);
  expect(dive.fields).toEqual({ "Depth assumes": "1025 kg/m³, 1.01325 bar at the surface" });
  expect(dive).not.toHaveProperty("waterDensity");
  expect(dive).not.toHaveProperty("surfacePressure");
});

test("Ultra samples below the threshold are kept but do not count towards the duration", () => {
  const dive = parse("Sensus Ultra", ultraDive(1111, 2000, 1110, 1000));
  expect(dive).toMatchObject({ duration: 20, mode: "gauge" });
  expect(dive.samples.map(({ time }) => time)).toEqual([10, 20, 30, 40]);
});

test("an Ultra dive that never reached the threshold is not ten metres above the water", () => {
  expect(parse("Sensus Ultra", ultraDive(1100)).maxDepth).toBeCloseTo(0.863, 3);
});

test("a Pro sample packs feet of sea water and degrees Fahrenheit into one word", () => {
  const { samples } = parse("Sensus Pro", words(0, 0, 5, 1000, 0, (68 << 9) | 66, 0xffff));
  expect(samples).toEqual([{ time: 5, depth: expect.closeTo(10.08, 2), temperature: 20 }]);
});

test("a Sensus logs the temperature with every sixth sample", () => {
  const { samples } = parse("Sensus", [0xff, 10, 1, 0, 0, 0, 0xfe, 46, 68, 46, 46, 46, 46, 46, 13, 50]);
  expect(samples.map(({ temperature }) => temperature ?? "none").join()).toBe(
    "20,none,none,none,none,none,10",
  );
  expect(samples[0].depth).toBeCloseTo(10.08, 2);
  expect(samples[6].depth).toBeCloseTo(0, 6);
});

test("a Sensus dive ends after 17 shallow samples in a row", () => {
  const depths = [40, ...new Array(16).fill(15), 16, ...new Array(17).fill(15), 40, 40];
  const bytes = depths.flatMap((depth, index) => (index % 6 === 0 ? [depth, 68] : [depth]));
  expect(parse("Sensus", [0xff, 10, 1, 0, 0, 0, 0xfe, ...bytes]).duration).toBe(350);
});
