import { DiveError } from "@dive/core";
import type { UddfDocument } from "../schema/elements.js";
import { type Member, type Rules, rulesOf } from "../schema/rules.js";
import { parseVersion } from "../schema/version.js";
import { escapeAttribute, escapeText } from "../xml/characters.js";
import { textOf, type XmlAttribute, type XmlElement, type XmlNode } from "../xml/nodes.js";
import {
  checkedName,
  indented,
  serializeAttributes,
  serializeInstruction,
  serializeNode,
} from "../xml/serialize.js";
import { arrange } from "./arrange.js";
import { DIVE_DATA_TARGET, type Fields, isFields, parseValue } from "./values.js";
import { WaypointWriter } from "./waypoint-writer.js";

/** Options of {@link writeUddf}. */
export interface WriteUddfOptions {
  /** Indents elements, with each waypoint on one line. True unless given. */
  readonly pretty?: boolean;
}

/** Where an element is written: the line break and indentation before it, and the prefix of its name. */
interface Place {
  readonly margin: string;
  readonly prefix: string;
}

const ON_ONE_LINE: Place = { margin: "", prefix: "" };

function refuse(name: string, problem: string): never {
  throw new DiveError("invalid-input", `Cannot write <${name}>: ${problem}`, { field: name });
}

function plain(member: Member, value: unknown): string {
  if (typeof value === "string") return value;
  if (Number.isFinite(value)) return String(value);
  return refuse(member.name, `expected ${member.numeric ? "a finite number" : "text"}, got ${String(value)}`);
}

function escaped(member: Member, value: unknown): string {
  return typeof value === "string" ? escapeText(value) : plain(member, value);
}

function qualified(prefix: string, name: string): string {
  return prefix ? checkedName(`${prefix}:${name}`) : name;
}

function memberOf(name: string, rules: Rules, key: string): Member {
  return (
    rules.members.get(key) ?? refuse(name, `UDDF has no "${key}" there; put other elements in $xml.content`)
  );
}

function writeChild(member: Member, value: unknown, place: Place): string {
  const { name, rules } = member;
  if (rules) {
    if (!isFields(value)) refuse(name, `expected an object, got ${JSON.stringify(value)}`);
    if (name !== "waypoint") return writeElement(name, value, rules, place);
    return writeElement(name, value, rules, place.prefix ? { ...place, margin: "" } : ON_ONE_LINE);
  }
  if (member.kind === "instruction")
    return serializeInstruction(`${DIVE_DATA_TARGET} ${plain(member, value)}`);
  const tag = qualified(place.prefix, name);
  return value === "" ? `<${tag}/>` : `<${tag}>${escaped(member, value)}</${tag}>`;
}

function writeList(member: Member, items: readonly unknown[], place: Place): string {
  if (items.length === 1) return place.margin + writeChild(member, items[0], place);
  const general = (item: unknown) => writeChild(member, item, place);
  if (member.name === "waypoint" && member.rules && !place.prefix) {
    return new WaypointWriter(member, member.rules).write(items, place.margin, general);
  }
  return items.reduce<string>((text, item) => text + place.margin + general(item), "");
}

function writeSpelling(member: Member, value: unknown, element: XmlElement): string {
  if (parseValue(member, textOf(element.children)) === value) return serializeNode(element, "");
  return serializeNode({ ...element, children: [{ kind: "text", text: plain(member, value) }] }, "");
}

function attributesOf(name: string, fields: Fields, rules: Rules): XmlAttribute[] {
  const kept = fields.$xml?.attributes ?? [];
  const typed: XmlAttribute[] = [];
  for (const [key, value] of Object.entries(fields)) {
    const member = key === "$xml" || value === undefined ? undefined : memberOf(name, rules, key);
    if (member?.role !== "attribute") continue;
    const spelt = kept.some(([other, text]) => other === key && parseValue(member, text) === value);
    if (!spelt) typed.push([key, plain(member, value)]);
  }
  const stillSet = kept.filter(([key, text]) => {
    const member = rules.members.get(key);
    return (
      member?.role !== "attribute" || fields[key] !== undefined || parseValue(member, text) === undefined
    );
  });
  return [...stillSet, ...typed];
}

function writeOwnText(fields: Fields, member: Member): string {
  const nodes = (fields.$xml?.content ?? []).filter(
    (node): node is XmlNode => typeof node !== "string" && node.kind !== "spelling",
  );
  const text = textOf(nodes);
  if ((text === "" ? undefined : parseValue(member, text)) === fields.value) {
    return nodes.map((node) => serializeNode(node, "")).join("");
  }
  return fields.value === undefined ? "" : escaped(member, fields.value);
}

/** The general way, for an element with `$xml` or with properties in another order than the schema's. */
function writeArranged(name: string, fields: Fields, rules: Rules, place: Place): string {
  const prefix = fields.$xml?.prefix ?? place.prefix;
  const tag = qualified(prefix, name);
  const start = `<${tag}${serializeAttributes(attributesOf(name, fields, rules))}`;
  if (rules.value) {
    const text = writeOwnText(fields, rules.value);
    return text ? `${start}>${text}</${tag}>` : `${start}/>`;
  }
  const children = arrange(fields, rules);
  if (children.length === 0) return `${start}/>`;
  const outer = children.some(({ kind }) => kind === "text") ? "" : place.margin;
  const inner = { margin: indented(outer), prefix };
  // Adding strings copies nothing, where joining would copy a whole logbook at each level.
  let content = "";
  for (const child of children) {
    content += inner.margin;
    if (child.kind !== "typed") content += serializeNode(child, inner.margin);
    else if (child.spelling) content += writeSpelling(child.member, child.value, child.spelling);
    else content += writeChild(child.member, child.value, inner);
  }
  return `${start}>${content}${outer}</${tag}>`;
}

function isInSchemaOrder(fields: Fields, rules: Rules): boolean {
  let rank = -1;
  for (const key in fields) {
    const member = rules.members.get(key);
    if (!member) return false;
    if (member.role !== "child") continue;
    if (member.rank < rank) return false;
    rank = member.rank;
  }
  return true;
}

function writeElement(name: string, fields: Fields, rules: Rules, place: Place): string {
  if (!isInSchemaOrder(fields, rules)) return writeArranged(name, fields, rules, place);
  const tag = qualified(place.prefix, name);
  const inner = place.margin ? { margin: indented(place.margin), prefix: place.prefix } : place;
  let start = `<${tag}`;
  let content = "";
  for (const key in fields) {
    const value = fields[key];
    if (value === undefined) continue;
    const member = memberOf(name, rules, key);
    if (member.role === "attribute") start += ` ${key}="${escapeAttribute(plain(member, value))}"`;
    else if (member.role === "value") content = escaped(member, value);
    else if (Array.isArray(value)) content += writeList(member, value, inner);
    else content += inner.margin + writeChild(member, value, inner);
  }
  if (content === "") return `${start}/>`;
  return `${start}>${content}${rules.value ? "" : place.margin}</${tag}>`;
}

/**
 * Writes a document as XML text, to be saved as UTF-8. It keeps the document's version and all in its `$xml`.
 * The text is always well-formed: a character that XML cannot hold becomes U+FFFD.
 *
 * @example
 * const text = writeUddf(fromDives([]), { pretty: false });
 */
export function writeUddf(document: UddfDocument, { pretty = true }: WriteUddfOptions = {}): string {
  const fields: unknown = document;
  if (!isFields(fields)) refuse("uddf", "expected a document, as parseUddf and fromDives give");
  const margin = pretty ? "\n" : "";
  const outside = (nodes: readonly XmlNode[] = []) => nodes.map((node) => serializeNode(node, margin));
  const lines = [
    '<?xml version="1.0" encoding="utf-8"?>',
    ...outside(document.$xml?.before),
    writeElement("uddf", fields, rulesOf(parseVersion(document.version)), { margin, prefix: "" }),
    ...outside(document.$xml?.after),
    "",
  ];
  return lines.join(margin);
}
