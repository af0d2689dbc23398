import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Dive, wallClockFromSeconds, wallClockToSeconds } from "@dive/core";
import { writeLogbook } from "@dive/logbook";
import { findChromium } from "@dive/templates/node";
import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { build, preview } from "vite";
import { test as base, expect, vi } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];
/** In milliseconds. Only a failure waits this long, so it can allow for a very slow machine. */
const PATIENCE = 180_000;
vi.setConfig({ testTimeout: 3 * PATIENCE, hookTimeout: PATIENCE });

const executablePath = findChromium();

/** Builds the page, serves it on a free local port and starts Chromium. */
async function startSite() {
  const outDir = await mkdtemp(join(tmpdir(), "dive-web-"));
  const config = { root: ROOT, logLevel: "error", build: { outDir } } as const;
  await build(config);
  const server = await preview({ ...config, preview: { port: 0 } });
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  async function stop() {
    await browser.close();
    await server.close();
    await rm(outDir, { recursive: true });
  }
  return { browser, url: server.resolvedUrls?.local[0] ?? "", stop };
}

interface Fixtures {
  site: Awaited<ReturnType<typeof startSite>> | undefined;
  /** Opens the page in a fresh profile. The test fails if the page throws or asks any other server. */
  open: (options?: BrowserContextOptions, prepare?: (page: Page) => Promise<unknown>) => Promise<Page>;
}

export const test = base.extend<Fixtures>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's dependencies from this pattern
    async ({}, use) => {
      const site = executablePath === undefined ? undefined : await startSite();
      await use(site);
      await site?.stop();
    },
    { scope: "file" },
  ],
  async open({ site, skip }, use) {
    const reason = "There is no Chromium on PATH or in DIVE_CHROMIUM";
    if (!site && process.env.CI) throw new Error(reason);
    if (!site) return skip(reason);
    const faults: string[] = [];
    await use(async (options, prepare) => {
      const context = await site.browser.newContext({ locale: "en-GB", ...options });
      context.setDefaultTimeout(PATIENCE);
      context.on("weberror", (error) => faults.push(String(error.error())));
      context.on("request", (request) => {
        if (!request.url().startsWith(site.url)) faults.push(request.url());
      });
      const page = await context.newPage();
      await prepare?.(page);
      await page.goto(site.url);
      return page;
    });
    await Promise.all(site.browser.contexts().map((context) => context.close()));
    expect(faults).toEqual([]);
  },
});

/** Asserts on what a page shows, until it holds. */
export const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: PATIENCE });

export const button = (scope: Page | Locator, name: string) =>
  scope.getByRole("button", { name, exact: true });
export const field = (scope: Page | Locator, label: string) => scope.getByLabel(label, { exact: true });
export const rows = (page: Page) => page.getByRole("listbox").getByRole("option");
export const untilStored = (page: Page) =>
  page.getByText("Stored in this browser").waitFor({ state: "attached" });

/** Dives to 30 m, one a day, numbered from 1 and named `Site 1`, `Site 2` and so on. */
export function inventedDives(count: number): Dive[] {
  return Array.from({ length: count }, (_, index) => ({
    id: `dive-${index + 1}`,
    number: index + 1,
    start: wallClockFromSeconds(wallClockToSeconds("2010-01-01T09:00:00") + index * 86_400),
    site: { name: `Site ${index + 1}` },
    gases: [{ o2: 0.21, he: 0 }],
    tanks: [{ volume: 24, gas: 0 }],
    samples: [
      { time: 0, depth: 0, gas: 0, pressures: [{ tank: 0, pressure: 200 }] },
      { time: 120, depth: 30, temperature: 20 },
      { time: 1800, depth: 30, stopDepth: 6, pressures: [{ tank: 0, pressure: 100 }] },
      { time: 2400, depth: 0, ndl: 5940 },
    ],
    events: [{ time: 1800, name: "Ascent too fast", severity: "warning" }],
    fields: {},
  }));
}

export async function chooseFile(opener: Locator, name: string, text: string): Promise<void> {
  const [chooser] = await Promise.all([opener.page().waitForEvent("filechooser"), opener.click()]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

export async function openDives(page: Page, dives: readonly Dive[]): Promise<void> {
  await chooseFile(button(page, "Open files"), "dives.uddf", writeLogbook(dives));
  await rows(page).first().waitFor();
  await untilStored(page);
}

/** Clicks a button that saves a file, and gives the file's text. */
export async function savedBy(saver: Locator): Promise<string> {
  const [download] = await Promise.all([saver.page().waitForEvent("download"), saver.click()]);
  return readFile(await download.path(), "utf8");
}

export async function enter(page: Page, label: string, text: string): Promise<void> {
  await field(page, label).fill(text);
  await field(page, label).blur();
}
