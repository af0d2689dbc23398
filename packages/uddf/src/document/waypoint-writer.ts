import type { Member, Rules } from "../schema/rules.js";
import { type Fields, isFields } from "./values.js";

/** A member with its markup as bytes. */
interface Markup {
  readonly member: Member;
  /** `<depth>`, `<tankpressure` or ` ref="`. */
  readonly opening: Uint8Array;
  readonly closing: Uint8Array;
  readonly inner: ReadonlyMap<string, Markup>;
}

const [QUOTE, AMPERSAND, MINUS, POINT, SLASH, ZERO, LESS, GREATER] = [34, 38, 45, 46, 47, 48, 60, 62];
/** Enough for the markup of any one member and a number. */
const MEMBER_ROOM = 128;

function markupOf(member: Member): Markup {
  const { name, role, rules } = member;
  const encode = (text: string) => new TextEncoder().encode(text);
  return {
    member,
    opening: encode(role === "attribute" ? ` ${name}="` : rules ? `<${name}` : `<${name}>`),
    closing: encode(role === "attribute" ? '"' : `</${name}>`),
    inner: new Map([...(rules?.members ?? [])].map(([key, inner]) => [key, markupOf(inner)])),
  };
}

const markups = /* @__PURE__ */ new WeakMap<Rules, Markup>();

/**
 * Writes waypoints as bytes, which spares the garbage collector millions of short strings. It takes only the
 * ordinary forms: ASCII values with nothing to escape, in the schema's order.
 */
export class WaypointWriter {
  private readonly markup: Markup;
  private bytes: Uint8Array;
  private at = 0;

  constructor(member: Member, rules: Rules) {
    this.markup = markups.get(rules) ?? markupOf(member);
    markups.set(rules, this.markup);
    this.bytes = new Uint8Array(1024);
  }

  /** Each waypoint after a `margin`. `general` writes those that are not ordinary. */
  write(waypoints: readonly unknown[], margin: string, general: (waypoint: unknown) => string): string {
    const indentation = new TextEncoder().encode(margin);
    let text = "";
    for (const waypoint of waypoints) {
      this.reserve(indentation.length);
      this.copy(indentation);
      const start = this.at;
      if (isFields(waypoint) && this.element(this.markup, waypoint)) continue;
      this.at = start;
      text += this.take() + general(waypoint);
    }
    return text + this.take();
  }

  private take(): string {
    const text = new TextDecoder().decode(this.bytes.subarray(0, this.at));
    this.at = 0;
    return text;
  }

  private reserve(length: number): void {
    const needed = this.at + length + MEMBER_ROOM;
    if (needed <= this.bytes.length) return;
    const bytes = new Uint8Array(needed * 2);
    bytes.set(this.bytes);
    this.bytes = bytes;
  }

  private copy(source: Uint8Array): void {
    const { bytes, at } = this;
    for (let index = 0; index < source.length; index++) bytes[at + index] = source[index] ?? 0;
    this.at = at + source.length;
  }

  private element(markup: Markup, fields: Fields): boolean {
    this.reserve(0);
    this.copy(markup.opening);
    let rank = -1;
    let empty = true;
    for (const key in fields) {
      const inner = markup.inner.get(key);
      if (!inner || inner.member.rank < rank) return false;
      const { role } = inner.member;
      rank = inner.member.rank;
      if (role !== "attribute" && empty) {
        this.bytes[this.at++] = GREATER;
        empty = false;
      }
      const value = fields[key];
      if (!(role === "value" ? this.value(value) : this.member(inner, value))) return false;
    }
    this.reserve(0);
    if (empty) {
      this.bytes[this.at++] = SLASH;
      this.bytes[this.at++] = GREATER;
    } else this.copy(markup.closing);
    return true;
  }

  private member(markup: Markup, value: unknown): boolean {
    if (!markup.member.rules) {
      this.reserve(0);
      this.copy(markup.opening);
      if (!this.value(value)) return false;
      this.copy(markup.closing);
      return true;
    }
    if (!Array.isArray(value)) return isFields(value) && this.element(markup, value);
    for (const item of value) if (!isFields(item) || !this.element(markup, item)) return false;
    return value.length > 0;
  }

  private value(value: unknown): boolean {
    if (typeof value === "number")
      return this.decimal(value) || (Number.isFinite(value) && this.text(String(value)));
    return typeof value === "string" && value !== "" && this.text(value);
  }

  private text(text: string): boolean {
    this.reserve(text.length);
    const { bytes, at } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (
        code < 32 ||
        code > 126 ||
        code === QUOTE ||
        code === AMPERSAND ||
        code === LESS ||
        code === GREATER
      )
        return false;
      bytes[at + index] = code;
    }
    this.at = at + text.length;
    return true;
  }

  /** Gives the digits of `String(value)` for a number of whole thousandths, as nearly all are. */
  private decimal(value: number): boolean {
    const size = Math.abs(value);
    const thousandths = Math.round(size * 1000);
    if (!(size < 1e9) || thousandths / 1000 !== size) return false;
    const { bytes } = this;
    const whole = Math.floor(size) | 0;
    let { at } = this;
    if (value < 0) bytes[at++] = MINUS;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) at++;
    for (let rest = whole, place = at; place === at || rest > 0; rest = (rest / 10) | 0)
      bytes[place--] = ZERO + (rest % 10);
    let fraction = (thousandths - whole * 1000) | 0;
    if (fraction > 0) bytes[++at] = POINT;
    for (; fraction > 0; fraction = (fraction % 100) * 10) bytes[++at] = ZERO + ((fraction / 100) | 0);
    this.at = at + 1;
    return true;
  }
}
