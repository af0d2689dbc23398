import { Depth } from "@dive/core";
import { NOT_VALIDATED, planDive } from "@dive/deco";
import { expect } from "vitest";
import { button, eventually, field, test } from "../browser.testing.js";
import { entryText, FIRST_DRAFT, NEW_TANK, withoutTank } from "./draft.js";
import { planDraft } from "./plan-draft.js";

const withLevel = (change) => ({ ...FIRST_DRAFT, levels: [{ ...FIRST_DRAFT.levels[0], ...change }] });

test("the planner replans as one types, and shows no schedule beside bad input", async ({ open }) => {
  const page = await open();
  await page.getByRole("link", { name: "Planner" }).click();
  expect(await page.getByRole("note").innerText()).toBe(NOT_VALIDATED);
  const schedule = field(page, "Schedule");

  await button(page, "Add a tank").click();
  await field(page, "Tank 1 gas").fill("21/35");
  await field(page, "Level 1 depth").fill("45");
  const { runtime } = planDive({
    tanks: [{ o2: 0.21, he: 0.35 }, { o2: 0.5 }],
    segments: [{ depth: 45, time: 1500 }],
    safetyStop: true,
  });
  await eventually(() => schedule.locator("dd").first().innerText()).toBe(`${Math.ceil(runtime / 60)} min`);

  await field(page, "Level 1 depth").press("x");
  expect(await page.getByRole("alert").innerText()).toBe("Level 1 depth: enter a number");
  expect(await schedule.count()).toBe(0);
  expect(await field(page, "Level 1 depth").getAttribute("aria-invalid")).toBe("true");

  await field(page, "Level 1 depth").press("Backspace");
  await button(page, "Print slate").click();
  expect(await page.frameLocator(".printing").getByRole("note").textContent()).toMatch(/not validated/i);
});

test.each([
  [withLevel({ minutes: "" }), "Level 1 time"],
  [withLevel({ minutes: "-5" }), "Level 1 time"],
  [withLevel({ setpoint: "high" }), "Level 1 setpoint"],
  [withLevel({ depth: { text: "80", isImperial: false } }), "ppO2"],
  [{ ...FIRST_DRAFT, gfLow: "0.3" }, "GF low: enter a percentage"],
  [{ ...FIRST_DRAFT, gfLow: "90" }, "GF high"],
  [{ ...FIRST_DRAFT, tanks: [{ ...NEW_TANK, gas: "80/40" }] }, "Tank 1 gas"],
  [{ ...FIRST_DRAFT, altitude: { text: "1,500", isImperial: false } }, "Altitude"],
])("bad input %# gives no schedule, and a reason in the form's words", (draft, reason) => {
  const { schedule, problem } = planDraft(draft, "metric");
  expect(schedule).toBeUndefined();
  expect(problem).toContain(reason);
});

test("a depth typed in feet stays that depth in metres, and stops are in tens of feet", () => {
  const depth = { text: "110", isImperial: true };
  const draft = withLevel({ depth, minutes: "40" });
  expect(entryText(depth, "depth", "metric")).toBe("33.5");
  expect(planDraft(draft, "metric").schedule.maxDepth).toBeCloseTo(33.528);
  const feet = planDraft(draft, "imperial").schedule.stops.map((stop) =>
    Depth.fromMeters(stop.depth).format("imperial"),
  );
  expect(feet.slice(-2)).toEqual(["20 ft", "10 ft"]);
});

test("removing a tank leaves each level on its gas", () => {
  const draft = withoutTank({ ...withLevel({ tank: 1 }), tanks: [NEW_TANK, ...FIRST_DRAFT.tanks] }, 0);
  expect(draft.tanks[draft.levels[0].tank].gas).toBe("EAN32");
});
