import { DiveError } from "../dive-error.js";

const DIGITS = "0123456789abcdef";
const ascii = /* @__PURE__ */ new TextDecoder();

/** Bytes as lower-case hex, two digits each. */
export function toHex(bytes: Uint8Array): string {
  const digits = new Uint8Array(2 * bytes.length);
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] ?? 0;
    digits[2 * index] = DIGITS.charCodeAt(byte >> 4);
    digits[2 * index + 1] = DIGITS.charCodeAt(byte & 0x0f);
  }
  return ascii.decode(digits);
}

/** The bytes that hex digits of either case spell. */
export function fromHex(text: string): Uint8Array {
  if (text.length % 2 !== 0 || /[^0-9a-f]/i.test(text)) {
    throw new DiveError("format", `Expected pairs of hex digits, got "${text.slice(0, 40)}"`);
  }
  const bytes = new Uint8Array(text.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = Number.parseInt(text.slice(2 * index, 2 * index + 2), 16);
  }
  return bytes;
}
