import { expect } from "vitest";
import {
  button,
  chooseFile,
  eventually,
  field,
  inventedDives,
  openDives,
  rows,
  savedBy,
  test,
} from "../browser.testing.js";

const PREVIEW = "iframe[title='Print preview']";
const previewText = (page) => () => page.frameLocator(PREVIEW).locator("body").innerText();

test("the preview follows the choices, and printing takes every chosen dive", async ({ open }) => {
  const page = await open();
  await openDives(page, inventedDives(14));
  await rows(page)
    .nth(2)
    .click({ modifiers: ["Control"] });
  await button(page, "Print").click();
  const dialog = page.getByRole("dialog");
  await eventually(previewText(page)).toMatch(/Site 12[\s\S]*Site 14/);
  expect(await previewText(page)()).not.toContain("Site 13");
  expect(await page.locator(PREVIEW).getAttribute("sandbox")).toBe("");

  await field(page, "Colours").check();
  await field(page, "Cells 2").fill("#ffcc00");
  expect(await savedBy(button(page, "Save HTML"))).toContain("#ffcc00");
  await field(page, "Print in colour").uncheck();
  expect(await savedBy(button(page, "Save HTML"))).not.toContain("#ffcc00");

  await page.getByLabel("Only the selected dives").uncheck();
  await dialog.getByText("14 dives; the preview shows the first 12").waitFor();
  await page.evaluate(() => {
    const watch = ({ target }) => {
      target.contentWindow.print = () => {
        window.printed = target.contentDocument.body.textContent;
      };
    };
    document.addEventListener("load", (event) => event.target.matches(".printing") && watch(event), true);
  });
  await button(dialog, "Print").click();
  await eventually(() => page.evaluate(() => window.printed)).toMatch(/Site 1\b[\s\S]*Site 14/);

  await field(page, "Statistics").click();
  await eventually(previewText(page)).toMatch(/2010\s+14/);
});

test("templates are edited, kept, exported, imported and deleted", async ({ open }) => {
  const page = await open();
  await openDives(page, inventedDives(1));
  await button(page, "Print").click();
  await eventually(previewText(page)).toContain("Site 1");
  await field(page, "Source").check();
  await field(page, "Template source").fill("");
  expect(await page.getByRole("alert").innerText()).toContain("is empty");
  expect(await button(page, "Save HTML").isDisabled()).toBe(true);

  const source = "<body>{% for dive in dives %}Mine: {{ dive.location }}{% endfor %}</body>";
  await field(page, "Template source").fill(source);
  await button(page, "Save as a copy").click();
  await eventually(() => field(page, "Template").inputValue()).toBe("Custom");

  await page.reload();
  await button(page, "Print").click();
  await field(page, "Template").selectOption("Custom");
  await eventually(previewText(page)).toBe("Mine: Site 1");
  expect(await savedBy(button(page, "Export"))).toBe(source);

  const scripted = "<body>Club<script>document.body.textContent = 'Ran'</script></body>";
  await chooseFile(button(page, "Import"), "Club.html", scripted);
  await eventually(previewText(page)).toBe("Club");
  page.once("dialog", (question) => question.accept());
  await button(page.getByRole("dialog"), "Delete").click();
  await eventually(previewText(page)).toContain("Site 1");
  const names = await field(page, "Template").locator("option").allInnerTexts();
  expect(names).toContain("Custom");
  expect(names).not.toContain("Club");
});
