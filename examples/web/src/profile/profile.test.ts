import { expect } from "vitest";
import { button, eventually, field, inventedDives, openDives, test } from "../browser.testing.js";
import { curvesOf, markersOf } from "./curves.js";

test("the profile tells ceilings, pressures and events under the cursor, and zooms", async ({ open }) => {
  const page = await open();
  await openDives(page, inventedDives(1));
  const plot = page.getByRole("slider");
  const readout = () => plot.getAttribute("aria-valuetext");
  await plot.press("End");
  await plot.press("ArrowLeft");
  await eventually(readout).toMatch(
    /^30:00, Depth 30.0 m, Logged ceiling 6.0 m, Calculated ceiling \d+.\d m, Tank 1 100 bar, Temperature 20.0 °C, Ascent too fast$/,
  );
  const atDefault = await readout();
  await field(page, "Gradient factors").selectOption("100/100");
  await page.getByText("1 event").click();
  await button(page, "30:00 Ascent too fast").click();
  await eventually(readout).toMatch(/^30:00/);
  expect(await readout()).not.toBe(atDefault);

  const { x, y, width } = await plot.boundingBox();
  await page.mouse.move(x + width * 0.15, y + 80);
  await eventually(readout).toMatch(/^2:00, Depth 30.0 m/);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.6, y + 80, { steps: 4 });
  await page.mouse.up();
  await button(page, "Whole dive").click();
  await button(page, "Whole dive").waitFor({ state: "detached" });
});

test("a safety stop is no ceiling, and a silent transmitter is no empty tank", () => {
  const samples = [
    { time: 0, depth: 10, pressures: [{ tank: 0, pressure: 200 }] },
    { time: 60, depth: 5, stopDepth: 5, stopKind: "safety", pressures: [{ tank: 0, pressure: 0 }] },
  ];
  const curves = curvesOf({ ...inventedDives(1)[0], samples }, "metric");
  expect(curves.map(({ name, values }) => [name, values])).toEqual([
    ["Depth", [10, 5]],
    ["Tank 1", [200, null]],
  ]);
});

test("a gas that is logged again is no switch", () => {
  const gases = [
    { o2: 0.21, he: 0 },
    { o2: 0.5, he: 0 },
  ];
  const samples = [0, 0, 1].map((gas, index) => ({ time: index * 60, depth: 20, gas }));
  const markers = markersOf({ ...inventedDives(1)[0], gases, samples, events: [] });
  expect(markers.map(({ time, name }) => `${time} ${name}`)).toEqual(["0 Air", "120 EAN50"]);
});
