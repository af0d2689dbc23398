import { parseUddf, toDives, validateUddf } from "@dive/uddf";
import { expect } from "vitest";
import {
  button,
  enter,
  eventually,
  field,
  inventedDives,
  openDives,
  rows,
  savedBy,
  test,
  untilStored,
} from "./browser.testing.js";

test("dives are downloaded, edited, kept over a reload with their history, and saved as UDDF", async ({
  open,
}) => {
  const page = await open();
  await button(page, "Try an emulated computer").click();
  await field(page, "Dives on it").fill("3");
  await button(page, "Start download").click();
  await page.getByText("Added 3 dives.").waitFor();
  await button(page, "Start download").click();
  await page.getByText("No new dives.").waitFor();
  await button(page, "Done").click();
  expect(await rows(page).count()).toBe(3);

  await enter(page, "Site", "Blue <b>Hole</b>");
  await enter(page, "Notes", "A turtle.");
  await button(page, "Undo edit 1 dive").click();
  await eventually(() => field(page, "Notes").inputValue()).toBe("");
  await untilStored(page);

  await page.reload();
  expect(await rows(page).first().innerText()).toContain("Blue <b>Hole</b>");
  await button(page, "Redo edit 1 dive").click();
  const document = parseUddf(await savedBy(button(page, "Save UDDF")));
  expect(validateUddf(document).errors).toEqual([]);
  expect(toDives(document)).toHaveLength(3);
  expect(toDives(document).at(-1)).toMatchObject({
    site: { name: "Blue <b>Hole</b>" },
    notes: "A turtle.",
    tags: ["emulated"],
  });
});

test("the page may not send anything, even to its own server", async ({ open }) => {
  const page = await open();
  const violated = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch(location.href).then(
          () => resolve("nothing"),
          () => {},
        );
      }),
  );
  expect(violated).toBe("connect-src");
});

test("imperial units reach the list and the inputs, and are remembered", async ({ open }) => {
  const page = await open();
  await openDives(page, inventedDives(1));
  await field(page, "Imperial").check();
  await enter(page, "Visibility ft", "100");
  await untilStored(page);
  await page.reload();
  expect(await rows(page).innerText()).toContain("98 ft");
  expect(await field(page, "Tank 1 start pressure").inputValue()).toBe("2901");
  await field(page, "Metric").check();
  expect(await field(page, "Visibility m").inputValue()).toBe("30.5");
});

test("every view fits the width of a phone", async ({ open }) => {
  const page = await open({ viewport: { width: 360, height: 700 }, hasTouch: true });
  const overhanging = () =>
    page.$$eval("a, button, input, select, textarea, canvas, iframe, .planner table", (elements) =>
      elements
        .filter((element) => {
          const { left, right } = element.getBoundingClientRect();
          return left < 0 || right > innerWidth;
        })
        .map(({ outerHTML }) => outerHTML),
    );
  const expectDialogToFit = async (name) => {
    await button(page, name).tap();
    await page.getByRole("dialog").waitFor();
    await eventually(overhanging).toEqual([]);
    await button(page, "Close").tap();
  };
  await openDives(page, inventedDives(3));
  await eventually(overhanging).toEqual([]);
  for (const name of ["Download", "Print", "Renumber"]) await expectDialogToFit(name);

  expect(await page.getByRole("slider").isVisible()).toBe(false);
  await rows(page).nth(1).tap();
  await page.getByRole("heading", { name: "#2 Site 2" }).waitFor();
  await eventually(async () => (await page.locator("canvas").boundingBox())?.width).toBeGreaterThan(280);
  await eventually(overhanging).toEqual([]);
  await expectDialogToFit("Telemetry");
  await button(page, "Back to the list").tap();
  await rows(page).nth(2).waitFor();

  await page.getByRole("link", { name: "Planner" }).tap();
  await page.getByRole("table", { name: "Steps" }).waitFor();
  await eventually(overhanging).toEqual([]);
});
