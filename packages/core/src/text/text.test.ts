import { expect, test } from "vitest";
import { decodeText, defuseFormula, fromHex, toHex } from "./index.js";

const TEXT = "Léo’s dive, 20 €";

test.each([
  ["utf-8", Buffer.from(TEXT)],
  ["utf-8", Buffer.from(`\ufeff${TEXT}`)],
  ["utf-16le", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["utf-16le", Buffer.from(TEXT, "utf16le")],
  ["utf-16be", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
])("text saved as %s reads like a clean file (%#)", (encoding, bytes) => {
  expect(decodeText(bytes)).toEqual({ text: TEXT, encoding, guessed: false });
});

test("what is not UTF-8 is read as Windows-1252, and that is said to be a guess", () => {
  const bytes = Buffer.from("L\xe9o\x92s dive, 20 \x80", "latin1");
  expect(decodeText(bytes)).toEqual({ text: TEXT, encoding: "windows-1252", guessed: true });
  expect(decodeText(Uint8Array.of(0xc4, 0xe0), { encoding: "windows-1251" }).text).toBe("Да");
});

test("damaged text and unknown encodings are refused by name", () => {
  expect(() => decodeText(Uint8Array.of(0xef, 0xbb, 0xbf, 0xff))).toThrow("not valid utf-8");
  expect(() => decodeText(Uint8Array.of(65), { encoding: "klingon" })).toThrow('"klingon" is not known');
});

test("hex is written in lower case and read in either", () => {
  expect(toHex(fromHex("00Ff1a"))).toBe("00ff1a");
  expect(() => fromHex("abc")).toThrow("pairs of hex digits");
});

test("text never becomes a formula, and a negative number stays a number", () => {
  expect(["=1+1", " @x", "-2+3", "-18.5", "a=b"].map(defuseFormula)).toEqual([
    "'=1+1",
    "' @x",
    "'-2+3",
    "-18.5",
    "a=b",
  ]);
});
