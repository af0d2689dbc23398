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
  untilStored,
} from "../browser.testing.js";

async function secondTab(page, script = () => {}) {
  const tab = await page.context().newPage();
  await tab.addInitScript(script);
  await tab.goto(page.url());
  await rows(tab).first().waitFor();
  return tab;
}

test("two tabs follow each other's edits", async ({ open }) => {
  const page = await open();
  await openDives(page, inventedDives(2));
  const other = await secondTab(page);
  await enter(other, "Site", "Wall");
  await eventually(() => field(page, "Site").inputValue()).toBe("Wall");
  await button(page, "Undo edit 1 dive").click();
  await eventually(() => field(other, "Site").inputValue()).toBe("Site 2");
});

test("a tab that missed a change does not overwrite it, and can merge its own dives in", async ({ open }) => {
  const [first, second, third] = inventedDives(3);
  const page = await open();
  await openDives(page, [first]);
  const behind = await secondTab(page, () => Object.defineProperty(document, "hidden", { value: true }));
  await chooseFile(button(page, "Open files"), "second.uddf", writeLogbook([second]));
  await rows(page).nth(1).waitFor();
  await untilStored(page);

  await chooseFile(button(behind, "Open files"), "third.uddf", writeLogbook([third]));
  expect(await behind.getByRole("alert").innerText()).toContain("Another tab has changed the logbook");
  await page.reload();
  await eventually(() => rows(page).count()).toBe(2);
  expect(await rows(page).first().innerText()).toContain("Site 2");

  await button(behind, "Merge").click();
  await eventually(() => rows(page).count()).toBe(3);
  await behind.getByRole("alert").waitFor({ state: "detached" });
});

test("a failed write says so, keeps the change, spoils nothing stored, and can be tried again", async ({
  open,
}) => {
  const page = await open();
  await openDives(page, inventedDives(2));
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      if (sessionStorage.hasRoom) return put.apply(this, args);
      throw new DOMException("The disk is full", "QuotaExceededError");
    };
  });
  await enter(page, "Notes", "A turtle.");
  expect(await page.getByRole("alert").innerText()).toContain(
    "Your changes are not stored. The disk is full.",
  );
  expect(await savedBy(button(page, "Save a copy"))).toContain("A turtle.");
  const asksBeforeClosing = () =>
    page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  expect(await asksBeforeClosing()).toBe(true);
  const other = await secondTab(page);
  expect(await rows(other).count()).toBe(2);

  await page.evaluate(() => sessionStorage.setItem("hasRoom", "yes"));
  await button(page, "Try again").click();
  await eventually(() => field(other, "Notes").inputValue()).toBe("A turtle.");
  await untilStored(page);
  expect(await asksBeforeClosing()).toBe(false);
});

test("a logbook of a newer format version is refused and left alone", async ({ open }) => {
  const page = await open();
  await openDives(page, inventedDives(2));
  const countRecordsAsVersion2 = () =>
    page.evaluate(async () => {
      const resultOf = (request) =>
        new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
      const database = await resultOf(indexedDB.open("dive-logbook", 2));
      return resultOf(database.transaction("logbook").objectStore("logbook").count());
    });
  const count = await countRecordsAsVersion2();
  await page.reload();
  expect(await page.getByRole("alert").innerText()).toContain("newer version");

  await button(page, "Go on without storage").click();
  await chooseFile(button(page, "Open files"), "more.uddf", writeLogbook(inventedDives(5)));
  await rows(page).nth(4).waitFor();
  expect(await page.getByRole("alert").innerText()).toContain("Your changes are not stored");
  expect(await countRecordsAsVersion2()).toBe(count);
});
