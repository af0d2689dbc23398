import { type Member, type Rules, rulesOf } from "../schema/rules.js";
import { waypoint } from "../schema/sections/waypoint.js";
import { VERSION_3_2_3 } from "../schema/version.js";
import type { UddfXml } from "../xml/nodes.js";
import { type Fields, parseNumber, saysTheSame } from "./values.js";

/** A member with the markup that it is recognised by. */
interface Tag {
  readonly member: Member;
  /** `<depth>`, `<tankpressure` or `ref="`. */
  readonly opening: string;
  readonly closing: string;
  readonly attributes: readonly Tag[];
  /** The text that it had last, which is shared for as long as it repeats. */
  lastText: string;
}

const [SPACE, QUOTE, MINUS, POINT, SLASH, ZERO, LESS, GREATER] = [32, 34, 45, 46, 47, 48, 60, 62];
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const SHORT_LIST = 16;
/** Printable text with nothing to unescape or normalise. */
const PLAIN_TEXT = /^[ !#-%'-;=?-\uD7FF]*$/;

function tagsOf(rules: Rules | undefined, role: Member["role"]): Tag[] {
  const members = [...(rules?.members.values() ?? [])].filter((member) => member.role === role);
  return members.map((member) => ({
    member,
    opening: role === "attribute" ? `${member.name}="` : `<${member.name}${member.rules ? "" : ">"}`,
    closing: `</${member.name}>`,
    attributes: tagsOf(member.rules, "attribute"),
    lastText: "",
  }));
}

/**
 * Reads waypoints straight from the text, as they are nearly all of a logbook's bytes. It takes only the
 * ordinary forms. At anything else it stops, and that waypoint goes the general way, with the same result.
 */
export class WaypointReader {
  /** The tags by their first letter. A waypoint has the same members and order in all versions. */
  private readonly tags: Tag[][] = Array.from({ length: 128 }, () => []);
  private readonly names: string[] = [];
  private lastOrder: UddfXml = {};
  private text = "";
  private at = 0;

  constructor() {
    for (const tag of tagsOf(rulesOf(VERSION_3_2_3, waypoint), "child")) {
      this.tags[tag.opening.charCodeAt(1)]?.push(tag);
    }
  }

  /** Adds the waypoints that start at `from` to `found`, and returns where the last of them ends. */
  read(text: string, from: number, found: Fields[]): number {
    this.text = text;
    this.at = from;
    let end = from;
    while (this.skip("<waypoint>")) {
      const fields = this.waypoint();
      if (!fields) break;
      found.push(fields);
      end = this.at;
      this.skipSpace();
    }
    return end;
  }

  private skip(markup: string): boolean {
    const { text, at } = this;
    for (let index = 0; index < markup.length; index++) {
      if (text.charCodeAt(at + index) !== markup.charCodeAt(index)) return false;
    }
    this.at = at + markup.length;
    return true;
  }

  private skipSpace(): void {
    const { text } = this;
    let { at } = this;
    let code = text.charCodeAt(at);
    while (code === SPACE || code === 10 || code === 13 || code === 9) code = text.charCodeAt(++at);
    this.at = at;
  }

  private skipOneOf(tags: readonly Tag[] | undefined): Tag | undefined {
    if (tags) for (const tag of tags) if (this.skip(tag.opening)) return tag;
    return undefined;
  }

  private waypoint(): Fields | undefined {
    const fields: Record<string, unknown> = {};
    let count = 0;
    let highestRank = -1;
    let ordered = true;
    for (this.skipSpace(); this.text.charCodeAt(this.at + 1) !== SLASH; this.skipSpace()) {
      const tag = this.skipOneOf(this.tags[this.text.charCodeAt(this.at + 1)]);
      if (!tag) return undefined;
      const { name, rank, list, rules } = tag.member;
      const value = rules ? this.element(tag, rules) : this.value(tag, tag.member, LESS);
      if (value === undefined || (!rules && !this.skip(tag.closing))) return undefined;
      const earlier = rank > highestRank ? undefined : fields[name];
      if (earlier === undefined) fields[name] = list ? [value] : value;
      else if (!Array.isArray(earlier)) return undefined;
      // Pushing would reserve room for 16 more in each of these many short lists.
      else if (earlier.length < SHORT_LIST) fields[name] = earlier.concat([value]);
      else earlier.push(value);
      if (rank < highestRank) ordered = false;
      else highestRank = rank;
      this.names[count++] = name;
    }
    if (!this.skip("</waypoint>")) return undefined;
    if (!ordered) fields.$xml = this.order(count);
    return fields;
  }

  /** An exporter keeps to its own order, so neighbours can share the record of it. */
  private order(count: number): UddfXml {
    const { content } = this.lastOrder;
    if (content?.length !== count || content.some((name, index) => name !== this.names[index])) {
      this.lastOrder = { content: this.names.slice(0, count) };
    }
    return this.lastOrder;
  }

  private element(tag: Tag, rules: Rules): Fields | undefined {
    const fields: Record<string, unknown> = {};
    while (this.text.charCodeAt(this.at) === SPACE) {
      this.at++;
      const attribute = this.skipOneOf(tag.attributes);
      if (!attribute) break;
      const value = this.value(attribute, attribute.member, QUOTE);
      if (value === undefined || fields[attribute.member.name] !== undefined) return undefined;
      fields[attribute.member.name] = value;
      this.at++;
    }
    if (this.text.charCodeAt(this.at) !== GREATER) return this.skip("/>") ? fields : undefined;
    this.at++;
    if (rules.value && this.text.charCodeAt(this.at) !== LESS) {
      const value = this.value(tag, rules.value, LESS);
      if (value === undefined) return undefined;
      fields.value = value;
    }
    return this.skip(tag.closing) ? fields : undefined;
  }

  /** Reads up to the delimiter, and stops on it. */
  private value(tag: Tag, member: Member, delimiter: number): string | number | undefined {
    const { text, at } = this;
    if (member.numeric) {
      const simple = this.decimal(delimiter);
      if (simple !== undefined) return simple;
    } else if (this.skip(tag.lastText) && text.charCodeAt(this.at) === delimiter) return tag.lastText;
    this.at = text.indexOf(String.fromCharCode(delimiter), at);
    if (this.at < 0) return undefined;
    const piece = text.slice(at, this.at);
    if (!PLAIN_TEXT.test(piece)) return undefined;
    if (member.numeric) {
      const value = parseNumber(piece);
      return value !== undefined && saysTheSame(value, piece) ? value : undefined;
    }
    tag.lastText = piece;
    return piece;
  }

  /** Up to 15 digits and their power of ten are both exact doubles, so the quotient equals `Number(text)`. */
  private decimal(delimiter: number): number | undefined {
    const { text } = this;
    const negative = text.charCodeAt(this.at) === MINUS;
    const start = negative ? this.at + 1 : this.at;
    let at = start;
    let digits = 0;
    let point = -1;
    for (let code = text.charCodeAt(at); code !== delimiter; code = text.charCodeAt(++at)) {
      if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
      else if (code === POINT && point < 0) point = at;
      else return undefined;
    }
    const count = at - start - (point < 0 ? 0 : 1);
    if (count === 0 || count > 15) return undefined;
    this.at = at;
    const value = point < 0 ? digits : digits / (POWERS_OF_TEN[at - point - 1] ?? 1);
    return negative ? 0 - value : value;
  }
}
