import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DiveError } from "@dive/core";
import { fileError } from "@dive/core/node";
import { Browser } from "./devtools.js";
import { findChromium } from "./find-chromium.js";

/** How a PDF is made. The paper is a printing option; a page that names none gets A4. */
export interface PdfOptions {
  /** The path of Chromium or Chrome. The default is what {@link findChromium} finds. */
  readonly chromium?: string;
  /** `false` runs the browser without its sandbox, as some containers demand. For root it is always off. */
  readonly sandbox?: boolean;
  /** Milliseconds after which to give up. The default is ten minutes. */
  readonly timeout?: number;
  /** Cancels the work and ends the browser. */
  readonly signal?: AbortSignal;
}

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-dev-shm-usage",
  "--disable-extensions",
  "--disable-background-networking",
  "--disable-component-update",
  "--no-first-run",
  "--no-proxy-server",
  "--use-mock-keychain",
  "--password-store=basic",
  // No name and no address resolves, so nothing can connect.
  "--host-resolver-rules=MAP * ~NOTFOUND",
];
const A4_INCHES = { paperWidth: 210 / 25.4, paperHeight: 297 / 25.4 };
/** The DevTools pipe takes messages of up to 100 MiB. */
const MAX_PAGE_BYTES = 100_000_000;
const CHUNK_BYTES = 3_000_000;

async function printPage(browser: Browser, html: string): Promise<Uint8Array> {
  // A blank page, unlike a file, may not load other files.
  const { targetId } = await browser.send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await browser.send("Target.attachToTarget", { targetId, flatten: true });
  const send = (method: string, params = {}) => browser.send(method, params, sessionId);
  await send("Emulation.setScriptExecutionDisabled", { value: true });
  await send("Page.enable");
  // This answer comes after the blank page's own load event.
  await send("Page.getFrameTree");
  await Promise.all([
    browser.next("Page.loadEventFired"),
    send("Page.setDocumentContent", { frameId: targetId, html }),
  ]);
  const { stream } = await send("Page.printToPDF", {
    ...A4_INCHES,
    preferCSSPageSize: true,
    printBackground: true,
    transferMode: "ReturnAsStream",
  });
  const chunks: Buffer[] = [];
  for (let finished = false; !finished; ) {
    const { data, base64Encoded, eof } = await send("IO.read", { handle: stream, size: CHUNK_BYTES });
    chunks.push(Buffer.from(String(data), base64Encoded ? "base64" : "utf8"));
    finished = eof === true;
  }
  return new Uint8Array(Buffer.concat(chunks));
}

/**
 * Makes a PDF of a printout in a headless Chromium, with scripts, files and the network out of its reach.
 *
 * @example
 * const pdf = await htmlToPdf(printLogbook(dives, { paper: "letter" }).html);
 */
export async function htmlToPdf(html: string, options: PdfOptions = {}): Promise<Uint8Array> {
  const { chromium = findChromium(), timeout = 600_000, signal } = options;
  if (chromium === undefined) {
    throw new DiveError(
      "unsupported",
      "A PDF needs Chromium or Chrome, and neither was found. Install one, or set DIVE_CHROMIUM to its path, or write HTML and print that from any browser",
    );
  }
  if (Buffer.byteLength(JSON.stringify(html)) > MAX_PAGE_BYTES) {
    throw new DiveError("limit", "The page is larger than 100 MB; print fewer dives at once");
  }
  const profile = await mkdtemp(join(tmpdir(), "dive-pdf-")).catch((cause) =>
    Promise.reject(fileError("write to", tmpdir(), cause)),
  );
  // Chromium refuses to start as root with its sandbox on.
  const sandbox = options.sandbox !== false && process.getuid?.() !== 0;
  const browser = new Browser(chromium, [
    ...FLAGS,
    `--user-data-dir=${profile}`,
    ...(sandbox ? [] : ["--no-sandbox"]),
  ]);
  const cancel = () =>
    browser.fail(new DiveError("cancelled", "The PDF was cancelled", { cause: signal?.reason }));
  const timer = setTimeout(
    () =>
      browser.fail(new DiveError("timeout", `The browser did not make the PDF within ${timeout / 1000} s`)),
    Math.min(timeout, 2 ** 31 - 1),
  );
  signal?.addEventListener("abort", cancel);
  if (signal?.aborted) cancel();
  try {
    return await printPage(browser, html);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", cancel);
    await browser.close();
    // A browser's child may still hold its files. A leftover temporary folder is no reason to lose the PDF.
    await rm(profile, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
  }
}
