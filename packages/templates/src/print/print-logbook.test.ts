import { describe, expect, test } from "vitest";
import { bareDive, madeUpDive, madeUpDives } from "./dives.testing.js";
import { builtInTemplates, printLogbook } from "./index.js";

const print = (source, dives = [madeUpDive(1)], options = {}) =>
  printLogbook(dives, { template: { name: "mine.html", source }, ...options });
const bodyOf = ({ html }) => html.slice(html.indexOf("</style>\n") + 9);
const each = (body) => `{% for dive in dives %}${body}{% endfor %}`;
const logbookTemplates = builtInTemplates().filter(({ name }) => name !== "slate");

describe("what divers wrote", () => {
  test.each([
    "{{ dive.notes }}",
    "{{ dive.notes|safe }}",
    "{{ dive.notes | safe }}",
    "{{ dive.notes|escape }}",
    "{{ dive.notes|truncatechars:50|safe }}",
    "{% autoescape off %}{{ dive.notes }}{% endautoescape %}",
    "{% filter default:dive.notes %}{% endfilter %}",
    "{% filter add:dive.notes %}{% endfilter %}",
    "{{ dive.notes|make_list|safeseq|join:'' }}",
  ])("stays text with its line breaks in %s", (body) => {
    const dive = bareDive({ notes: "<b>5 < 6</b>\nA & B" });
    expect(bodyOf(print(each(body), [dive]))).toBe("&lt;b&gt;5 &lt; 6&lt;/b&gt;<br/>A &amp; B");
  });

  test.each(logbookTemplates)("stays text in $name", (template) => {
    const text = '"><x-bad>';
    const dive = madeUpDive(2, {
      site: { name: text, country: text },
      trip: { name: text },
      notes: text,
      buddies: [text],
      tags: [text],
      tanks: [{ name: text }],
      events: [{ time: 60, name: text }],
    });
    const { html, warnings } = printLogbook([dive, bareDive()], { template, title: text });
    expect(html).toContain("&lt;x-bad&gt;");
    expect(html).not.toMatch(/<x-bad|undefined|NaN/);
    expect(warnings).toEqual([]);
  });
});

test.each(logbookTemplates)("$name uses relative units, and no colour in grey", (template) => {
  expect(template.source).not.toMatch(/\d(?:px|pt|mm|cm|in)\b/);
  const colors = printLogbook(madeUpDives(2), { template, color: false }).html.match(/#[0-9a-f]{6}\b/g);
  expect(colors.filter((color) => !/^#(..)\1\1$/.test(color))).toEqual([]);
});

describe("profiles", () => {
  test.each([
    '<div class="diveProfile" id="dive_{{ dive.id }}">\n</div>',
    "<DIV ID=dive_{{ dive.id }} CLASS = 'wide diveprofile'></DIV>",
    '<td title="a > b" class="diveProfile dontbreak" id="dive_{{ dive.id }}"></td>',
  ])("each dive's own goes into %s, in flow layout too", (element) => {
    const { html } = print(`<body data-numberofdives = 0>${each(element)}`, madeUpDives(3), {
      selection: ["dive-3", "dive-2"],
    });
    expect(html.match(/Profile of dive \d/g)).toEqual(["Profile of dive 2", "Profile of dive 3"]);
  });

  test("none goes into a comment or another class, and a wrong id is reported", () => {
    const { html, warnings } = print(
      '<!-- <div class="diveProfile" id="dive_1"> --><p class="diveProfiles" id="dive_1"><p class="diveProfile" id="dive_9">',
    );
    expect(html).not.toContain("<svg");
    expect(warnings).toEqual([{ code: "template-profile", message: expect.stringContaining("dive_9") }]);
  });
});

describe("pages", () => {
  const pageStarts = (source) =>
    [...bodyOf(print(source, madeUpDives(5))).matchAll(/data-page-start.*?#(\d)/gs)].map(([, number]) =>
      Number(number),
    );

  test.each([
    ["<body data-numberofdives = 2>", [3, 5]],
    ['<body class="a" DATA-NUMBEROFDIVES="3">', [4]],
    ["<body data-numberofdives = 0>", []],
    ["<body data-numberofdives = many>", [2, 3, 4, 5]],
    ["<body>", [2, 3, 4, 5]],
  ])("%s starts new ones at dives %j", (body, expected) => {
    expect(pageStarts(body + each("<p>#{{ dive.number }}</p>"))).toEqual(expected);
  });

  test("a dive that the template skips takes no place", () => {
    expect(
      pageStarts(
        `<body data-numberofdives=2>${each("{% if dive.number > 1 %}#{{ dive.number }}{% endif %}")}`,
      ),
    ).toEqual([4]);
  });

  test("a table of contents is not broken up", () => {
    const pages = each('<p>#{{ dive.number }}<div class="diveProfile" id="dive_{{ dive.id }}"></div>');
    expect(pageStarts(`<body data-numberofdives=2>${each("<li>{{ dive.number }}")}${pages}`)).toEqual([
      1, 3, 5,
    ]);
  });

  test("an empty box after the last dive is hidden, but a signature line is not", () => {
    expect(bodyOf(print(`${each("a")}<div id="footer"> </div>`))).toContain("data-page-filler");
    expect(bodyOf(print(`${each("a")}<div id="footer">Signed</div>`))).not.toContain("data-page-filler");
  });
});

describe("the page stands alone", () => {
  const folder = {
    "logo.png": "PNG",
    "css/a.css": "p{background:url('wave.gif')}",
    "css/wave.gif": "GIF",
    "row.html": "«{{ dives.size }}»",
  };
  const files = (path) => (Object.hasOwn(folder, path) ? new TextEncoder().encode(folder[path]) : undefined);

  test("pictures, style sheets and includes come into it", () => {
    const source =
      '<link rel="stylesheet" href="css/a.css"><img src="logo.png"><p style="background:url(logo.png)">{% include "row.html" %}';
    const { html, warnings } = print(source, undefined, { files });
    expect(html).toContain(`<img src="data:image/png;base64,${btoa("PNG")}"`);
    expect(html).toContain(`<p style="background:url(data:image/png;base64,${btoa("PNG")})"`);
    expect(html).toContain(`url(data:image/gif;base64,${btoa("GIF")})`);
    expect(html).toContain("«1»");
    expect(html).not.toMatch(/logo\.png|a\.css|wave\.gif/);
    expect(warnings).toEqual([]);
  });

  test("what would leave it is taken out or reported", () => {
    const source =
      '<meta http-equiv="refresh" content="0;url=next.html"><link rel="prefetch" href="a"><img src="gone.png"><script>1</script>';
    const printout = print(source, undefined, { files });
    expect(bodyOf(printout)).not.toMatch(/refresh|prefetch/);
    expect(printout.warnings.map(({ code }) => code)).toEqual(["template-file", "template-script"]);
  });

  test.each([
    '<<link>meta http-equiv="refresh" content="0">',
    `<me${each("")}ta http-equiv="refresh" content="0">`,
    '<svg><title><meta http-equiv="refresh" content="0"></title></svg>',
    '<svg><style><p><LINK rel="preconnect"></style></svg>',
    '<iframe srcdoc="&lt;link rel=preconnect>"></iframe>',
  ])("no tag that the policy cannot stop is left of %s", (source) => {
    expect(bodyOf(print(source))).not.toMatch(/<(?:meta|link|iframe)/i);
  });

  test("a loop within a comment's end puts no script ahead of the policy", () => {
    const { html } = print(`<!-- --${each("")}><script></script> -->`);
    expect(html).toMatch(/Content-Security-Policy.*<script>/s);
  });

  test.each([
    ["<!-- mine -->\n<!DOCTYPE html>\n<html lang='de'><head>", "<script></script>"],
    ["", "<script></script><html><head>"],
    ["", "\u00a0<script></script>"],
    ["", "<html\u00a0lang=de><script></script>"],
    ["", '<html title="><head>"><script></script>'],
  ])("its security policy follows %j and precedes %j", (before, after) => {
    const { html } = print(before + after);
    expect(
      html.startsWith(
        `${before}<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none';`,
      ),
    ).toBe(true);
  });
});

test("a template's faults are warnings that say where, each once", () => {
  const { warnings } = print(each('\n{{ dive.depth|shout }}{% include "gone" %}'), madeUpDives(3));
  expect(warnings.map(({ message }) => message)).toEqual([
    'mine.html:2:1: unknown filter "shout"',
    'mine.html:2:23: there is no template "gone" to include',
  ]);
});

test("an empty or unknown template, the slate and an unknown dive are refused", () => {
  expect(() => print("\n")).toThrow("mine.html is empty");
  expect(() => printLogbook([], { template: "nine-dives" })).toThrow("one-dive, two-dives");
  expect(() => printLogbook([], { template: builtInTemplates().at(-1) })).toThrow(
    '"slate" is no template for a logbook',
  );
  expect(() => printLogbook([], { selection: ["x"] })).toThrow('no dive with the id "x"');
});
