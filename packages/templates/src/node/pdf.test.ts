import { createServer } from "node:http";
import { afterEach, describe, expect, test, vi } from "vitest";
import { madeUpDives } from "../print/dives.testing.js";
import { printLogbook } from "../print/index.js";
import { findChromium, htmlToPdf } from "./index.js";

const WIDTH_IN_POINTS = { a4: 595, letter: 612 };
const textOf = (pdf) => Buffer.from(pdf).toString("latin1");
const pageCount = (pdf) => textOf(pdf).match(/\/Type\s*\/Page\b/g).length;
const pageWidth = (pdf) => Math.round(/\/MediaBox\s*\[0 0 ([\d.]+)/.exec(textOf(pdf))[1]);

afterEach(() => vi.unstubAllEnvs());

describe("in Chromium", () => {
  const needsChromium = ({ skip }) =>
    skip(!findChromium() && !process.env.CI, "no Chromium or Chrome is installed");
  const notes = "A long story about a turtle. ".repeat(30);
  // Written as Subsurface's are: no doctype, floats with heights in percent, and a filler at the end.
  const quirky = {
    name: "four floats",
    source: `<html><head><style>body{margin:0} .dive{float:left;width:50%;height:20%} .diveProfile{height:90%} #footer{float:left;width:100%;height:100%}</style></head>
<body data-numberofdives = 4>{% block rows %}{% for dive in dives %}<div class="dive"><div class="diveProfile" id="dive_{{ dive.id }}"></div></div>{% endfor %}<div id="footer"> </div></body></html>`,
  };
  const overfull = {
    name: "an overfull page",
    source:
      '<body style="margin:0">{% for dive in dives %}<div style="height:100%"><div style="height:103%">.</div></div>{% endfor %}',
  };
  const layouts = [
    [overfull, 13],
    ["one-dive", 13],
    ["two-dives", 7],
    ["six-dives", 3],
    ["table", 1],
    [quirky, 4],
  ];
  const cases = ["a4", "letter"].flatMap((paper) =>
    layouts.map(([template, pages]) => [template.name ?? template, pages, paper, template]),
  );

  test.for(cases)("13 dives in %s fill %i pages of %s", async ([, pages, paper, template], context) => {
    needsChromium(context);
    const pdf = await htmlToPdf(printLogbook(madeUpDives(13, { notes }), { template, paper }).html);
    expect([pageCount(pdf), pageWidth(pdf)]).toEqual([pages, WIDTH_IN_POINTS[paper]]);
  });

  test("in flow layout, dontbreak keeps a dive on one page", async (context) => {
    needsChromium(context);
    const source =
      '<body data-numberofdives=0>{% for dive in dives %}<div class="x dontbreak" style="height:60vh">.</div>{% endfor %}';
    expect(
      pageCount(await htmlToPdf(printLogbook(madeUpDives(5), { template: { name: "flow", source } }).html)),
    ).toBe(5);
  });

  test("even a page without our policy runs no script and reaches no server", async (context) => {
    needsChromium(context);
    let connections = 0;
    const server = createServer((_, response) => response.end()).on("connection", () => connections++);
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const address = `http://127.0.0.1:${server.address().port}/`;
    try {
      const html = `<link rel="stylesheet" href="${address}"><img src="${address}"><body><script>document.body.style.height = "300vh"</script>`;
      expect([pageCount(await htmlToPdf(html)), connections]).toEqual([1, 0]);
    } finally {
      server.close();
    }
  });

  test("a PDF can be cancelled, and gives up after its time", async (context) => {
    needsChromium(context);
    await expect(htmlToPdf("a", { signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: "cancelled",
    });
    await expect(htmlToPdf("a", { timeout: 1 })).rejects.toMatchObject({ code: "timeout" });
  });
});

test.runIf(process.platform === "linux")("without a browser, the error says what to do", async () => {
  vi.stubEnv("PATH", "");
  vi.stubEnv("DIVE_CHROMIUM", "");
  await expect(htmlToPdf("a")).rejects.toThrow(/Install one, or set DIVE_CHROMIUM.*HTML/);
});

test("a setting that names no browser is reported", async () => {
  vi.stubEnv("DIVE_CHROMIUM", "/no/such/browser");
  await expect(htmlToPdf("a")).rejects.toThrow("Cannot start the browser /no/such/browser");
  await expect(htmlToPdf("a", { chromium: process.execPath })).rejects.toThrow("before it made the PDF");
});
