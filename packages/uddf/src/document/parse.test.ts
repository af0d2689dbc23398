import { expect, test } from "vitest";
import { fileOf } from "../testing/files.testing.js";
import { parseUddf } from "./parse.js";

const NAME = "Hällebäck €";
const text = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${fileOf({ generator: NAME })}`;
const windows = (source) => Buffer.from(source.replace("€", "\x80"), "latin1");

test.each([
  ["UTF-8", Buffer.from(text("utf-8"))],
  ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${text("utf-8")}`)],
  ["UTF-8 that claims to be UTF-16", Buffer.from(text("utf-16"))],
  ["UTF-16", Buffer.from(`\uFEFF${text("utf-16")}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(text("utf-16"), "utf16le").swap16()],
  ["declared Windows-1252", windows(text("windows-1252"))],
  ["declared Latin-1", windows(text("ISO-8859-1"))],
  ["blank lines before the declaration", `\r\n \r\n${text("utf-8")}`],
  ["an ArrayBuffer", new TextEncoder().encode(text("utf-8")).buffer],
])("%s reads like a clean file", (_, input) => {
  expect(parseUddf(input)).toEqual(parseUddf(text("utf-8")));
});

test("a file saved in a code page that it does not name is read with a warning, or as the caller says", () => {
  const warnings = [];
  expect(
    parseUddf(windows(text("utf-8")), { onWarning: ({ code }) => warnings.push(code) }).generator.name,
  ).toBe(NAME);
  expect(warnings).toEqual(["guessed-encoding"]);
  expect(parseUddf(windows(fileOf({ generator: "\xC0" })), { encoding: "windows-1251" }).generator.name).toBe(
    "А",
  );
});

test("one bad byte in UTF-8 is an error, not a file of garbled names", () => {
  const bytes = Buffer.from(text("utf-8"));
  bytes[bytes.indexOf("</name>")] = 0xff;
  expect(() => parseUddf(bytes)).toThrow(expect.objectContaining({ code: "format", line: 2 }));
});

test("any line end in text is a line feed, and references and CDATA are text", () => {
  expect(parseUddf(fileOf({ generator: "a\r\nb\rc&#228;&amp;lt;<![CDATA[&amp;<]]>" })).generator.name).toBe(
    "a\nb\ncä&lt;&amp;<",
  );
});

test.each([
  ["<uddf>\r\n\r<a></b></uddf>", "log.uddf:3:4: expected </a>, found </b>"],
  ["<uddf>\n  Mill & Weir</uddf>", "log.uddf:2:8: a bare & must be written &amp;"],
  ["<uddf>&nbsp;</uddf>", "&nbsp; is not a character that XML defines"],
  ["<uddf>\0</uddf>", "U+0000"],
  ["<uddf>1 < 2</uddf>", "must be written &lt;"],
  ["<uddf a=1></uddf>", 'expected name="value"'],
  ['<uddf a="1" a="2"/>', "has the attribute a twice"],
  ["<uddf/><uddf/>", "after the end of the document"],
  ["date,depth", "this is not a UDDF file"],
  ["<divelog/>", "expected the root element <uddf>, found <divelog>"],
  ['<!DOCTYPE uddf [<!ENTITY a "b">]><uddf>&a;</uddf>', "such as entities"],
])("%j is refused with its cause", (input, message) => {
  expect(() => parseUddf(input, { fileName: "log.uddf" })).toThrow(message);
});

test("the limits on size and nesting can be moved", () => {
  const nested = `<uddf>${"<a>".repeat(499)}${"</a>".repeat(499)}</uddf>`;
  expect(() => parseUddf(nested)).toThrow(expect.objectContaining({ code: "limit", column: 304 }));
  expect(parseUddf(nested, { maxNesting: 500 }).$xml.content).toHaveLength(1);
  expect(() => parseUddf("<uddf/>", { maxSize: 6 })).toThrow("limit of 6 bytes");
  expect(() => parseUddf(undefined)).toThrow(expect.objectContaining({ code: "invalid-input" }));
});
