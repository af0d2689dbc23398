import { expect, test } from "vitest";
import { renderTemplate } from "../../index.js";
import { FILTERS } from "./built-in-filters.js";

const when = "2026-05-03T15:08:41";
const CASES = [
  ["add:'3'", 7, "10"],
  ["add:' & Bells'", "Canyon", "Canyon &amp; Bells"],
  ["addslashes|safe", "5' down", "5\\' down"],
  ["capfirst", "élan reef", "Élan reef"],
  ["center:5", "ab", " ab  "],
  ["cut:' '", "a b c", "abc"],
  ["date", when, "May. 3, 2026"],
  [`date:"ddd d MMMM yy 'at' h:mm ap"`, when, "Sun 3 May 26 at 3:08 pm"],
  ["date:'yyyy-MM-dd hh'", new Date(`${when}Z`), "2026-05-03 15"],
  ["date", "2026-02-30", ""],
  ["default:'none'", [], "none"],
  ["default:'none'", 0, "0"],
  ["default_if_none:'none'", "", ""],
  [
    "dictsort:'a.b'|first",
    [{ _text: "unknown" }, { a: { b: 10 }, _text: "ten" }, { a: { b: 9 }, _text: "nine" }],
    "nine",
  ],
  ["divisibleby:'2'", 8, "true"],
  ["divisibleby:0", 8, ""],
  ["escape|escape", "<", "&lt;"],
  ["escapejs", "</a>\n", "\\u003C/a\\u003E\\u000A"],
  ["filesizeformat:'2,1'", 1536, "1.5 KiB"],
  ["first", "🐢 turtle", "🐢"],
  ["safe|fix_ampersands", "& &#39;", "&amp; &#39;"],
  ["floatformat", -0.04, "0.0"],
  ["floatformat:-2", 3, "3"],
  ["floatformat:2", "deep", ""],
  ["force_escape|force_escape", "<", "&amp;lt;"],
  ["get_digit:1", 473, "3"],
  ["join:'<br>'", ["<", 2], "&lt;<br>2"],
  ["last", [1, 2], "2"],
  ["length", undefined, "0"],
  ["length_is:2", [1, 2], "true"],
  ["linebreaks", "a\r\nb\r\n\r\n<", "<p>a<br />b</p>\n\n<p>&lt;</p>"],
  ["linebreaksbr", "a\rb", "a<br />b"],
  ["linenumbers", "a\nb", "1. a\n2. b"],
  ["ljust:3", 7, "7  "],
  ["lower", "EAN", "ean"],
  ["make_list|join:'-'", 123, "1-2-3"],
  ["random", ["only"], "only"],
  ["safe|removetags:'b'", '<B class="x">a</B><br>', "a<br>"],
  ["rjust:3", 7, "  7"],
  ["safeseq|join:''", ["<a>"], "<a>"],
  ["slice:'1:-1'", [1, 2, 3, 4], "2, 3"],
  ["slice:'2'", "wreck", "wr"],
  ["slice:'::2'", "wreck", "wek"],
  ["slice:'3:0:-1'", "wreck", "cer"],
  ["slugify", "Île d’Or – Nord", "ile-dor-nord"],
  ["stringformat:'%1 m'", "$&", "$&amp; m"],
  ["striptags", "<p>a</p> < b", "a &lt; b"],
  ["time", when, "15:08"],
  ["timesince", "2026-05-01T13:08:41", "2 days, 2 hours"],
  ["timeuntil", "2026-05-01T13:08:41", "0 minutes"],
  ["timeuntil:'2026-04-26'", "2026-05-03", "1 week"],
  ["title|safe", "devil's éden", "Devil's Éden"],
  ["truncatechars:2", "🐢🐢🐢", "🐢🐢..."],
  ["truncatechars:3", "🐢🐢🐢", "🐢🐢🐢"],
  ["truncatewords:2", "a b\nc", "a b ..."],
  ["unordered_list", ["a", "<"], "\t<li>a</li>\n\t<li>&lt;</li>"],
  ["upper", "ean", "EAN"],
  ["wordcount", "", "0"],
  ["wordwrap:7", "one two three a b\nc", "one two\nthree a\nb\nc"],
  ["yesno", false, "no"],
  ["yesno:'wet,dry'", 0, "dry"],
];

test.each(CASES)("%s turns %j into %j", (filter, value, expected) => {
  expect(renderTemplate(`{{ value|${filter} }}`, { value }, { now: when })).toBe(expected);
});

test.each(Object.keys(FILTERS))("%s copes with any value and argument", (name) => {
  const values = [
    undefined,
    null,
    "",
    "a,b",
    -1,
    2.5,
    Number.NaN,
    true,
    [],
    [[]],
    {},
    Symbol("x"),
    () => 1,
    new Date(Number.NaN),
  ];
  for (const value of values) {
    for (const argument of values) {
      const output = renderTemplate(`{{ value|${name}:argument }}`, { value, argument }, { now: when });
      expect(output).not.toMatch(/undefined|\[object|=>/);
    }
  }
});

test.each(Object.keys(FILTERS).filter((name) => !name.startsWith("safe")))(
  "%s lets no markup from the data through",
  (name) => {
    const data = { text: "<x>%1,<x>", list: ["<x>", "<x>"] };
    for (const use of [`text|${name}`, `list|${name}:text`, `"%1"|${name}:text`, `text|${name}:9`]) {
      expect(renderTemplate(`{{ ${use} }}`, data, { now: when })).not.toMatch(/<x/i);
    }
  },
);
