import fc from "fast-check";
import { expect, test } from "vitest";
import { BARE_DIVE, FULL_DIVE } from "../../format/dives.testing.js";
import { readSubsurface, writeSubsurface } from "../index.js";

const again = (dives) => readSubsurface(writeSubsurface(dives)).dives;

test("all that the format can hold comes back", () => {
  expect(readSubsurface(writeSubsurface([FULL_DIVE]))).toEqual({ dives: [FULL_DIVE], warnings: [] });
});

test("what only Subsurface knows goes back to its attributes", () => {
  const lines = [
    "<geo cat='1' origin='0' value='Red Sea' />",
    "<picture filename='a.jpg' offset='+1:00 min' />",
  ];
  const text = writeSubsurface(
    readSubsurface(`<divelog><divesites><site uuid='1' description='Wall'>${lines[0]}</site></divesites><dives>
      <dive divesiteid='1' invalid='1'><cylinder use='not used' depth='21.0 m'/>
      <divecomputer deviceid='0a' diveid='0b'/>${lines[1]}</dive></dives></divelog>`).dives,
  );
  for (const part of [
    ...lines,
    "description='Wall'",
    "invalid='1'",
    "depth='21.0 m' use='not used'",
    "deviceid='0a' diveid='0b'",
  ]) {
    expect(text).toContain(part);
  }
  expect(text).not.toContain("extradata");
});

test("any text stays text", () => {
  const text = fc
    .string({ unit: fc.constantFrom(..."<>&'\"\n\r\t é]!-", "🐟") })
    .map((inner) => `a${inner}z`);
  fc.assert(
    fc.property(text, (words) => {
      const dive = { ...BARE_DIVE, notes: words, site: { name: words }, fields: { [words]: words } };
      expect(again([dive])).toEqual([{ ...dive, mode: "oc" }]);
    }),
  );
});

test("characters that XML forbids are replaced", () => {
  expect(again([{ ...BARE_DIVE, notes: "a\0\ud800z" }])[0].notes).toBe("a\uFFFD\uFFFDz");
});

test("dives share their site and trip", () => {
  const text = writeSubsurface([FULL_DIVE, BARE_DIVE, { ...FULL_DIVE, id: "second" }]);
  expect([text.match(/<site /g).length, text.match(/<trip /g).length]).toEqual([1, 1]);
});

test("a transmitter of unknown mix is not given a gas, and the writer warns", () => {
  const gases = [
    { o2: 0.32, he: 0 },
    { o2: 0.5, he: 0 },
  ];
  const dive = {
    ...BARE_DIVE,
    gases,
    tanks: [{ startPressure: 200 }],
    samples: [{ time: 0, depth: 0, gas: 1 }],
  };
  const warnings = [];
  const [back] = readSubsurface(
    writeSubsurface([dive], { onWarning: ({ code }) => warnings.push(code) }),
  ).dives;
  expect(back).toMatchObject({ gases, samples: dive.samples });
  expect(back.tanks).toEqual([{ startPressure: 200 }, { gas: 0 }, { gas: 1 }]);
  expect(warnings).toEqual(["unknown-mix"]);
});

test("a return to an NDL ends the stop, which Subsurface would carry to the surface", () => {
  const samples = [
    { time: 0, depth: 9, stopDepth: 3, stopTime: 60 },
    { time: 60, depth: 3, ndl: 600 },
  ];
  expect(writeSubsurface([{ ...BARE_DIVE, samples }])).toContain(
    "in_deco='0' stoptime='0:00 min' stopdepth='0.0 m'",
  );
});

test("a stop that was on every sample ends with the first sample that lacks it", () => {
  const samples = [0, 1, 2].map((time) => ({ time, depth: 3, ...(time < 2 && { stopDepth: 3 }) }));
  expect(again([{ ...BARE_DIVE, samples }])[0].samples[2].stopDepth).toBe(0);
});

test("a value without a depth joins the next sample that has one", () => {
  const samples = [
    { time: 0, depth: 0 },
    { time: 4, temperature: 20 },
    { time: 10, depth: 5 },
  ];
  expect(again([{ ...BARE_DIVE, samples }])[0].samples).toEqual([
    samples[0],
    { time: 10, depth: 5, temperature: 20 },
  ]);
});
