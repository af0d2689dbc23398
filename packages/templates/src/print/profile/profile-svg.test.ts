import fc from "fast-check";
import { expect, test } from "vitest";
import { bareDive, madeUpDive } from "../dives.testing.js";
import { profileSvg } from "../index.js";
import { ceilingSeries, thin } from "./series.js";

const labels = (svg) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
const steps = (samples) =>
  ceilingSeries(samples)
    .map(({ time, value }) => `${time}:${value}`)
    .join(" ");

test("a deco dive shows depth, ceiling, temperature, pressure and gases on labelled axes", () => {
  const svg = profileSvg(madeUpDive(2));
  for (const curve of ["depth", "ceiling", "temperature", "pressure"])
    expect(svg).toContain(`class="${curve}"`);
  expect(labels(svg)).toEqual(
    expect.arrayContaining(["m", "min", "bar", "°C", "40", "200", "Air", "EAN50", "Ceiling"]),
  );
});

test("imperial axes are in feet, psi and Fahrenheit", () => {
  expect(labels(profileSvg(madeUpDive(2), { units: "imperial" }))).toEqual(
    expect.arrayContaining(["ft", "psi", "°F", "100", "3000", "79"]),
  );
});

test("in grey, each severity and each tank still looks different", () => {
  const events = ["state", "info", "warning", "alarm"].map((severity, index) => ({
    time: 600 * index,
    name: "Event",
    severity,
  }));
  const samples = [0, 3000].map((time) => ({
    time,
    depth: 9,
    pressures: [0, 1].map((tank) => ({ tank, pressure: 100 })),
  }));
  const svg = profileSvg(bareDive({ events, samples }), { color: false });
  expect(new Set([...svg.matchAll(/<\/title>(<\w+ \w+="[^"]*")/g)].map(([, shape]) => shape)).size).toBe(4);
  expect(new Set(svg.match(/stroke-dasharray="[^"]*"/g)).size).toBe(2);
});

test("a ten-hour dive logged every second stays small and keeps its one-second peak", () => {
  const samples = Array.from({ length: 36_000 }, (_, time) => ({
    time,
    depth: time === 20_001 ? 77.7 : 20 + Math.sin(time),
    temperature: 10 + Math.cos(time),
  }));
  const events = samples.map(({ time }) => ({ time, name: "Beep" }));
  const svg = profileSvg(bareDive({ samples, events }));
  expect(svg.length).toBeLessThan(25_000);
  expect(labels(svg)).toContain("77.7 m");
});

test("thinning keeps the ends, the extremes and the order", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(1000), { minLength: 500, maxLength: 1500 }), (values) => {
      const kept = thin(
        values.map((value, time) => ({ time, value })),
        values.length,
      );
      const times = kept.map(({ time }) => time);
      expect([times[0], times.at(-1)]).toEqual([0, values.length - 1]);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      expect(kept.map(({ value }) => value)).toEqual(
        expect.arrayContaining([Math.min(...values), Math.max(...values)]),
      );
    }),
    { numRuns: 20 },
  );
});

test("a stop logged only when it changes holds until the next change", () => {
  expect(
    steps([{ time: 100, stopDepth: 6 }, { time: 300 }, { time: 500, stopDepth: 3 }, { time: 900, ndl: 60 }]),
  ).toBe("100:0 100:6 500:6 500:3 900:3 900:0 900:0");
});

test("a stop logged in every sample ends where the samples stop naming it", () => {
  expect(steps([{ time: 10, stopDepth: 3 }, { time: 20, stopDepth: 3 }, { time: 900 }])).toMatch(
    / 20:3 20:0$/,
  );
});

test("a safety stop is no ceiling", () => {
  const samples = [
    { time: 60, depth: 5, stopDepth: 5, stopKind: "safety" },
    { time: 240, depth: 5 },
  ];
  expect(profileSvg(bareDive({ samples }))).not.toContain("ceiling");
});

test("a dive without samples says so", () => {
  expect(labels(profileSvg(bareDive({ maxDepth: 20 })))).toEqual(["No profile recorded"]);
});

test.each([
  [[{ time: 0, depth: 0, temperature: 4 }]],
  [
    [
      { time: 5, depth: -0.3 },
      { time: 5, depth: 0, gas: 7, pressures: [{ tank: 0, pressure: 0 }] },
    ],
  ],
  [[{ time: 1e9, depth: 1e6 }]],
])("odd samples %j give a sound picture", (samples) => {
  const svg = profileSvg(bareDive({ samples, events: [{ time: 99, name: "a\u0000<b>" }] }));
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  expect(svg).toContain("<title>a &lt;b&gt;</title>");
});
