import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { findChromium } from "@dive/templates/node";
import { afterEach, expect, test, vi } from "vitest";
import { dive, scratchFolder } from "../../cli.testing.js";

const LOG = `<divelog program="subsurface" version="3"><dives>${[1, 2, 3]
  .map(
    (
      number,
    ) => `<dive number="${number}" date="2026-05-0${number}" time="10:00:00"><notes>Turtle &lt;${number}&gt;</notes>
<divecomputer><sample time="2:00 min" depth="18.0 m"/><sample time="40:00 min" depth="0.0 m"/></divecomputer></dive>`,
  )
  .join("")}</dives></divelog>`;

function setUp() {
  const path = scratchFolder();
  vi.stubEnv("DIVE_TEMPLATES", path("store"));
  writeFileSync(path("log.xml"), LOG);
  return { path, print: (...args) => dive("print", path("log.xml"), ...args) };
}

afterEach(() => vi.unstubAllEnvs());

test("the chosen dives are written as one page with their profiles and notes", async () => {
  const { path, print } = setUp();
  expect(await print("--dives", "2-3", "--units", "imperial", "-o", path("out.html"))).toMatchObject({
    status: 0,
    stderr: "",
  });
  const html = readFileSync(path("out.html"), "utf8");
  expect(html.match(/Profile of dive \d/g)).toEqual(["Profile of dive 2", "Profile of dive 3"]);
  expect(html).toContain("59ft");
  expect(html).toContain("Turtle &lt;2&gt;");
});

test("a template file gets its style options and the files beside it, and its faults are warnings", async () => {
  const { path, print } = setUp();
  writeFileSync(path("mine.html"), '{% include "part.html" %}{{ dives.size|shout }}');
  writeFileSync(path("part.html"), "{{ template_options.color2 }} {{ template_options.font_size }} ");
  const { stdout, stderr } = await print(
    "--template",
    path("mine.html"),
    "--font-size",
    "18",
    "--palette",
    "fff,123456,fff,000,000,000",
  );
  expect(stdout).toMatch(/#123456 2 3$/);
  expect(stderr).toBe('Warning: mine.html:1:26: unknown filter "shout"\n');
});

test("templates are imported, used, edited, listed, exported and deleted", async () => {
  const { path, print } = setUp();
  writeFileSync(path("Club.html"), "{{ dives.size }} club dives");
  await dive("print", "--import-template", path("Club.html"));
  expect((await print("--template", "club")).stdout).toContain("3 club dives");
  expect((await dive("print", "--edit-template", "table", "--from", path("Club.html"))).stderr).toContain(
    '"Custom"',
  );
  await dive("print", "--delete-template", "club");
  expect((await dive("print", "--list-templates")).stdout).toMatch(/slate +built in\nCustom +yours\n$/);
  expect((await dive("print", "--export-template", "custom")).stdout).toBe("{{ dives.size }} club dives");
});

test.each([
  [["--font", "a;}"], 2, "Expected --font to be"],
  [["--font-size", "40"], 2, "--font-size to be a number from 6 to 18"],
  [["--template", "slate"], 2, "no template for a logbook"],
  [["--template", "nine-dives"], 1, "there are: one-dive"],
  [["--template", "gone.html"], 1, "Cannot read gone.html"],
  [["--list-templates"], 2, "not both"],
])("%j is refused", async (args, status, message) => {
  expect(await setUp().print(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test("neither the log nor the template is written over", async () => {
  const { path, print } = setUp();
  writeFileSync(path("mine.html"), "mine");
  expect((await print("-o", path("log.xml"))).status).toBe(2);
  expect((await print("--template", path("mine.html"), "-o", path("mine.html"))).status).toBe(2);
  expect([readFileSync(path("log.xml"), "utf8"), readFileSync(path("mine.html"), "utf8")]).toEqual([
    LOG,
    "mine",
  ]);
});

test("a browser that is not there leaves no file", async () => {
  const { path, print } = setUp();
  expect((await print("--chromium", path("none"), "-o", path("out.pdf"))).stderr).toContain(
    "Cannot start the browser",
  );
  expect(existsSync(path("out.pdf"))).toBe(false);
});

test("an output that ends in .pdf is a PDF, on Letter for an imperial diver", async ({ skip }) => {
  skip(!findChromium() && !process.env.CI, "no Chromium or Chrome is installed");
  const { path, print } = setUp();
  expect((await print("--units", "imperial", "-o", path("out.pdf"))).stderr).toBe("");
  expect(readFileSync(path("out.pdf"), "latin1")).toMatch(/^%PDF.*\/MediaBox \[0 0 612 792\]/s);
});
