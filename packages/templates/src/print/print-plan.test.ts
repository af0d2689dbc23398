import { Depth, Pressure } from "@dive/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { madeUpDive } from "./dives.testing.js";
import { printPlan } from "./index.js";

const [back, deco] = [
  { o2: 0.21, he: 0.35 },
  { o2: 0.5, he: 0 },
];
const plan = {
  runtime: 2100,
  stops: [
    { depth: 21.5, time: 60 },
    { depth: 3, time: 299.2 },
  ],
  segments: [
    { kind: "level", toDepth: 45, time: 1500, runtime: 1500, gas: back },
    { kind: "ascent", toDepth: 21.5, time: 150, runtime: 1650, gas: back },
    { kind: "switch", toDepth: 21.5, time: 60, runtime: 1710, gas: deco },
    { kind: "ascent", toDepth: 3, time: 90, runtime: 1800, gas: deco },
    { kind: "stop", toDepth: 3, time: 299.2, runtime: 2099.2, gas: deco },
  ],
  tanks: [{ gas: back, used: 2831.2, supply: { startPressure: 220, endPressure: 95 } }],
  cns: 0.201,
  otu: 55,
  warnings: [{ code: "end", message: "END > 30 m" }],
};
const textOf = ({ html }) =>
  html
    .slice(html.indexOf("<body"))
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ");

test("the slate shows every stop, rounding no time or load down", () => {
  const text = textOf(printPlan(plan, { details: { Model: "GF 30/70" } }));
  expect(text).toContain(
    "level 45m 25:00 25:00 21/35 ascent 21.5m 2:30 27:30 switch 21.5m 1:00 28:30 EAN50 stop 3m 5:00 35:00",
  );
  expect(text).toContain("Max depth 45m Runtime 35:00 Stops 6:00 CNS 21% OTU 55 END &gt; 30 m");
  expect(text).toContain("21/35 2,832L 220bar 95bar Model GF 30/70");
});

test("an imperial slate is in feet, cubic feet and psi", () => {
  const text = textOf(printPlan(plan, { units: "imperial" }));
  expect(text).toContain("stop 9.9ft 5:00");
  expect(text).toContain("100cuft 3,190psi");
});

function figuresOf(depth, bar, units) {
  const source = "{{ plan.stops.0.depth }} {{ plan.segments.0.depth }} {{ plan.tanks.0.endPressure }}";
  const tanks = [{ gas: back, supply: { startPressure: 300, endPressure: bar } }];
  const { html } = printPlan(
    { runtime: 60, stops: [{ depth, time: 60 }], tanks },
    { units, template: { name: "figures", source } },
  );
  return html.split("</p>").at(-1).replaceAll(",", "").split(" ");
}

test("a stop at 12 m is not one at 39 ft, and 49.6 bar is not 50", () => {
  expect(figuresOf(12, 49.6, "imperial")).toEqual(["39.4ft", "39.4ft", "719psi"]);
  expect(figuresOf(3.048, 49.6, "metric")).toEqual(["3.1m", "3.1m", "49bar"]);
});

test("no stop is shown shallower, and no tank fuller, than planned", () => {
  const thousandths = fc.integer({ min: 0, max: 300_000 }).map((value) => value / 1000);
  fc.assert(
    fc.property(thousandths, thousandths, fc.boolean(), (meters, bar, metric) => {
      const [depth, , pressure] = figuresOf(meters, bar, metric ? "metric" : "imperial").map(
        Number.parseFloat,
      );
      expect(depth).toBeGreaterThan((metric ? meters : Depth.fromMeters(meters).feet) - 1e-6);
      expect(pressure).toBeLessThan((metric ? bar : Pressure.fromBar(bar).psi) + 1e-6);
    }),
  );
});

test("a plan made in feet and psi keeps its round figures", () => {
  for (let feet = 10; feet <= 300; feet += 10) {
    const shown = figuresOf(Depth.fromFeet(feet).meters, Pressure.fromPsi(feet * 10).bar, "imperial");
    expect(shown).toEqual([`${feet}ft`, `${feet}ft`, `${feet * 10}psi`]);
  }
});

test("an ascent between stops is shown if the gas changes with it", () => {
  const segments = plan.segments.with(3, { ...plan.segments[3], gas: back });
  expect(textOf(printPlan({ ...plan, segments }))).toContain("ascent 3m 1:30 30:00 21/35");
});

test("a plan of stops alone lists them, and a dive adds its profile", () => {
  const printout = printPlan({ runtime: plan.runtime, stops: plan.stops }, { dive: madeUpDive(2) });
  expect(textOf(printout)).toContain("stop 21.5m 1:00 stop 3m 5:00");
  expect(printout.html).toContain('class="depth"');
});

test.each(["slate", { name: "mine", source: "<body>{{ plan.runtime }}" }, { name: "bare", source: "Stops" }])(
  "a plan says that it is not validated with the template %j",
  (template) => {
    expect(printPlan(plan, { template }).html).toMatch(
      /<p role="note"[^>]*>This plan is not validated for real dives/,
    );
  },
);

test("a stop whose time is no number is refused, not left blank", () => {
  expect(() => printPlan({ ...plan, stops: [{ depth: 3, time: Number.NaN }] })).toThrow("stops[0].time");
});
