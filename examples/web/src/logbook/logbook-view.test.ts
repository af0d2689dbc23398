import { writeLogbook } from "@dive/logbook";
import { expect } from "vitest";
import {
  button,
  chooseFile,
  enter,
  eventually,
  field,
  inventedDives,
  openDives,
  rows,
  savedBy,
  test,
} from "../browser.testing.js";

const titles = (page) => page.locator("[role=option] strong:first-of-type").allInnerTexts();

test("5,000 dives render only the rows in view, and all can be reached", async ({ open }) => {
  const page = await open();
  await openDives(page, inventedDives(5000));
  await page.getByText("5,000 dives", { exact: true }).waitFor();
  expect(await rows(page).count()).toBeLessThan(30);

  await page.getByRole("listbox").evaluate((list) => list.scrollTo(0, list.scrollHeight / 2));
  await eventually(() => titles(page)).toContain("#2500 Site 2500");
  expect(await rows(page).count()).toBeLessThan(30);

  await page.getByRole("listbox").press("End");
  await eventually(async () => (await titles(page)).at(-1)).toBe("#1 Site 1");
  await field(page, "Search").fill("site 4321");
  await eventually(() => titles(page)).toEqual(["#4321 Site 4321"]);
});

test("dives are selected, deleted, renumbered, edited and brought back by keyboard alone", async ({
  open,
}) => {
  const page = await open();
  await openDives(page, inventedDives(4));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (target, key = "Tab") => {
    for (let count = 0; count < 40; count++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await press(key);
    }
    throw new Error(`Tab does not reach ${target}`);
  };

  await tabTo(page.getByRole("listbox"));
  await press("ArrowDown", "Shift+ArrowDown", "Delete");
  await button(page, "Undo delete 2 dives").waitFor();
  expect(await titles(page)).toEqual(["#4 Site 4", "#1 Site 1"]);
  await press("Control+z");
  await button(page, "Redo delete 2 dives").waitFor();
  expect(await page.getByRole("listbox").getByRole("option", { selected: true }).count()).toBe(2);
  await press("Control+Shift+Z", "Control+a");

  await tabTo(button(page, "Renumber"), "Shift+Tab");
  await press("Enter");
  await page.getByRole("dialog").waitFor();
  await page.keyboard.type("10");
  await press("Enter");
  await button(page, "Undo renumber 2 dives").waitFor();
  expect(await titles(page)).toEqual(["#11 Site 4", "#10 Site 1"]);

  await tabTo(field(page, "Site"));
  await page.keyboard.type("Reef");
  await press("Enter");
  await eventually(() => titles(page)).toEqual(["#11 Reef", "#10 Reef"]);
  await press("Control+z");
  await eventually(() => titles(page)).toEqual(["#11 Site 4", "#10 Site 1"]);
});

test("Ctrl+Z in a half-typed field leaves the logbook alone, and the text goes to its own dive", async ({
  open,
}) => {
  const page = await open();
  await openDives(page, inventedDives(2));
  await field(page, "Suit").pressSequentially("Dry");
  await page.keyboard.press("Control+z");
  await field(page, "Site").fill("Wall");
  await rows(page).nth(1).click();
  await eventually(() => titles(page)).toEqual(["#2 Wall", "#1 Site 1"]);
  expect(await field(page, "Site").inputValue()).toBe("Site 1");
});

test("a selected dive that the search hides is not deleted", async ({ open }) => {
  const page = await open();
  await openDives(page, inventedDives(3));
  await field(page, "Select all").check();
  await field(page, "Search").fill("2010-01-02");
  await button(page, "Delete").click();
  await field(page, "Search").fill("");
  await eventually(() => titles(page)).toEqual(["#3 Site 3", "#1 Site 1"]);
});

test("a value that makes no sense stays in its field with the reason, and changes nothing", async ({
  open,
}) => {
  const page = await open();
  await openDives(page, inventedDives(1));
  await enter(page, "Rating 1 to 5", "9");
  expect(await page.getByRole("alert").innerText()).toContain("from 0.5 to 5 stars");
  expect(await field(page, "Rating 1 to 5").inputValue()).toBe("9");
  await field(page, "Start").press("Backspace");
  await field(page, "Start").blur();
  await page.getByText("The date is incomplete").waitFor();
  expect(await button(page, "Undo import 1 dive").isVisible()).toBe(true);
});

test("dropped files are one step, and one that cannot be read costs no other", async ({ open }) => {
  const page = await open();
  await button(page, "Open files").waitFor();
  const [first, second] = inventedDives(2);
  const files = {
    "one.ssrf": writeLogbook([first], { format: "subsurface" }),
    "shopping.txt": "Fins, mask",
    "two.json": writeLogbook([second], { format: "json" }),
  };
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await button(page, "Undo import 2 dives").waitFor();
  expect(await field(page, "Messages").innerText()).toContain("shopping.txt");
});

test("a UDDF file that starts the logbook is saved with what the page does not show", async ({ open }) => {
  const page = await open();
  const text = writeLogbook(inventedDives(1)).replace("</uddf>", "<club>Seals</club></uddf>");
  await chooseFile(button(page, "Open files"), "club.uddf", text);
  await enter(page, "Buddies", "Anna");
  const saved = await savedBy(button(page, "Save UDDF"));
  expect(saved).toContain("<club>Seals</club>");
  expect(saved).toContain("Anna");
});

test("a date that can be read both ways is put to the diver", async ({ open }) => {
  const page = await open();
  const lines = [
    "Dive Number,GF Minimum,GF Maximum,Imperial Units,Start Date",
    "12,30,70,False,05/03/2026 09:15:00",
    "Time (sec),Depth",
    "0,0",
    "60,12",
  ];
  await chooseFile(button(page, "Open files"), "export.csv", lines.join("\n"));
  await button(page, "Day first").click();
  expect(await rows(page).innerText()).toContain("5 Mar 2026");
});
