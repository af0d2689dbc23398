import { builtInPlugins, configurePlugins, toTelemetry, writeTelemetryCsv } from "@dive/telemetry";
import { expect } from "vitest";
import { button, inventedDives, openDives, savedBy, test } from "../browser.testing.js";

const ROLES = { boolean: "checkbox", integer: "spinbutton", choice: "combobox" };

test("each parameter has a control with its tooltip, and the file follows them", async ({ open }) => {
  const page = await open();
  const dives = inventedDives(1);
  await openDives(page, dives);
  await button(page, "Telemetry").click();
  for (const { type, name, description } of builtInPlugins.flatMap(({ parameters }) =>
    Object.values(parameters),
  )) {
    expect(await page.getByRole(ROLES[type], { name }).getAttribute("title")).toBe(description);
  }

  await page.getByRole("spinbutton", { name: "Time offset" }).fill("1.5");
  expect(await page.getByRole("alert").innerText()).toContain("must be a whole number");
  expect(await button(page, "Save CSV").isDisabled()).toBe(true);

  await page.getByRole("spinbutton", { name: "Time offset" }).fill("30");
  await page.getByRole("checkbox", { name: "Interpolate" }).check();
  await page.getByRole("combobox", { name: "Pressure unit" }).selectOption("psi");
  const plugins = configurePlugins(builtInPlugins, {
    "core.time-offset": { seconds: 30 },
    "core.interpolation": { enabled: true },
    "core.enforce-pressure-unit": { unit: "psi" },
  });
  expect(await savedBy(button(page, "Save CSV"))).toBe(writeTelemetryCsv(toTelemetry(dives[0], { plugins })));
  expect(await savedBy(button(page, "Save subtitles"))).toContain("00:00:30,000 --> 00:00:31,000");
});
