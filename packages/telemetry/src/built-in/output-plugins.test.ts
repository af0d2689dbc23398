import { expect, test } from "vitest";
import { safetyStopPlugin, technicalCcrPlugin, technicalOcPlugin, toTelemetry } from "../index.js";
import { column, diveWith, everyMinute } from "../pipeline/dives.testing.js";

function run(plugin, values, rest) {
  const telemetry = toTelemetry(diveWith(everyMinute(...values), rest), {
    plugins: [plugin.configure({ enabled: true })],
  });
  return (header) => column(telemetry, `${header} (text)`).join("|");
}

test("the NDL goes from white through yellow to red, and deco clears with a timer", () => {
  const cells = run(technicalOcPlugin, [
    { ndl: 0 },
    { ndl: 360 },
    { ndl: 300 },
    { stopDepth: 3 },
    { ndl: 5940 },
    {},
    { ndl: 0 },
  ]);
  expect(cells("White NDL")).toBe("|6|||99|99|");
  expect(cells("Yellow NDL")).toBe("||5||||");
  expect(cells("Red NDL")).toBe("|||0|||0");
  expect(cells("Deco Label")).toBe("|||DECO|||DECO");
  expect(cells("Clear Time")).toBe("||||0:00|1:00|");
  expect(cells("NDL Before Clear")).toBe("||||5|5|");
  expect(cells("NDL Before Clear Time")).toBe("||||3:00|3:00|");
});

test("an NDL of 0 after surfacing is not deco, but a missed stop is", () => {
  expect(run(technicalOcPlugin, [{ ndl: 600 }, { depth: 0.2, ndl: 0 }])("Deco Label")).toBe("|");
  expect(run(technicalOcPlugin, [{ stopDepth: 3 }, { depth: 0.2, ndl: 0 }])("Deco Label")).toBe("DECO|DECO");
});

test("the last seconds of the NDL are red but not deco", () => {
  const cells = run(technicalOcPlugin, [{ ndl: 30 }]);
  expect([cells("Red NDL"), cells("Deco Label")]).toEqual(["0", ""]);
});

test("millivolts are calibrated on the first row, and a cell out of range changes column", () => {
  const cells = run(
    technicalCcrPlugin,
    [0.7, 1.6, 1.62, 0].map((bar) => ({ ppO2: 0.7, extra: { cell1Millivolts: bar * 50 } })),
  );
  expect(cells("PPO2-1")).toBe("0.7|1.6||");
  expect(cells("Excessive PO2-1")).toBe("||1.62|");
});

test("cells that the computer logs in bar are shown as they are", () => {
  expect(run(technicalCcrPlugin, [{ ppO2: 1, cells: [1.1, 1.2, 1.3] }])("PPO2-3")).toBe("1.3");
});

test("a hypoxic diluent is abnormal at the surface", () => {
  const cells = run(technicalCcrPlugin, [{ depth: 0 }, { depth: 30 }], { gases: [{ o2: 0.1, he: 0.7 }] });
  expect([cells("dilPO2"), cells("Abnormal dilPO2")]).toEqual(["|0.4", "0.1|"]);
});

const timer = (depths, first = {}, rest = {}) =>
  run(
    safetyStopPlugin,
    depths.map((depth, index) => ({ depth, ...(index === 0 ? first : { ndl: first.stopDepth && 600 }) })),
    rest,
  )("Safety Stop Timer");

test("the safety stop runs on the way up only, also without an NDL, and leaving the zone resets it", () => {
  expect(timer([5, 20, 6, 3, 7, 5, 2])).toBe("||3:00|2:00||3:00|");
});

test("the safety stop takes five minutes after deco", () => {
  expect(timer([20, 5], { stopDepth: 3 })).toBe("|5:00");
});

test("in feet the zone reaches 20 ft", () => {
  expect(timer([20, 6.096, 3.04], {}, { displayUnits: "imperial" })).toBe("|3:00|");
});
