import type { Member, Rules } from "../schema/rules.js";
import { isBlank } from "../xml/characters.js";
import {
  localName,
  prefixOf,
  textOf,
  type UddfXml,
  type XmlAttribute,
  type XmlContent,
  type XmlElement,
  type XmlNode,
  type XmlText,
} from "../xml/nodes.js";
import { DIVE_DATA_TARGET, type Fields, parseValue, saysTheSame } from "./values.js";

/** What holds for a whole file while it is decoded. */
export interface Scope {
  /** The prefixes under which elements count as UDDF's. */
  readonly prefixes: ReadonlySet<string>;
  /** The waypoints that the fast path has read, by the node that stands in for them. */
  readonly runs?: WeakMap<XmlNode, readonly Fields[]>;
}

type Draft = Record<string, unknown>;

const DIVE_DATA = /* @__PURE__ */ new RegExp(`^${DIVE_DATA_TARGET}\\s+`);

/** No prefix, the root's own, and any other that the root binds to a UDDF namespace. */
export function uddfPrefixes(root: {
  readonly name: string;
  readonly attributes: readonly XmlAttribute[];
}): Set<string> {
  const bound = root.attributes.filter(
    ([name, uri]) => name.startsWith("xmlns:") && uri.includes("streit.cc/uddf"),
  );
  return new Set(["", prefixOf(root.name), ...bound.map(([name]) => localName(name))]);
}

function isIndentation(node: XmlNode): boolean {
  return node.kind === "text" && isBlank(node.text);
}

function withoutIndentation(node: XmlNode): XmlNode {
  if (node.kind !== "element") return node;
  const others = node.children.filter((child) => !isIndentation(child));
  if (others.length === 0 || others.some(({ kind }) => kind === "text")) return node;
  return { ...node, children: others.map(withoutIndentation) };
}

function isOnlyText(nodes: readonly XmlNode[]): boolean {
  return nodes.every(({ kind }) => kind === "text");
}

function store(draft: Draft, member: Member, value: unknown): void {
  const list = draft[member.name];
  if (Array.isArray(list)) list.push(value);
  else draft[member.name] = member.list ? [value] : value;
}

function decodeAttributes(element: XmlElement, rules: Rules, draft: Draft): XmlAttribute[] {
  return element.attributes.filter(([name, text]) => {
    const member = rules.members.get(name);
    const value = member?.role === "attribute" ? parseValue(member, text) : undefined;
    if (value === undefined) return true;
    draft[name] = value;
    return !saysTheSame(value, text);
  });
}

function decodeOwnText(element: XmlElement, member: Member, draft: Draft): readonly XmlContent[] {
  const text = textOf(element.children);
  const value = text === "" ? undefined : parseValue(member, text);
  if (value !== undefined) draft[member.name] = value;
  return value !== undefined && isOnlyText(element.children) && saysTheSame(value, text)
    ? []
    : element.children;
}

function decodeInstruction(node: XmlText, rules: Rules, draft: Draft): XmlContent {
  if (node.kind !== "instruction" || !rules.members.has("$data") || "$data" in draft) return node;
  if (!DIVE_DATA.test(node.text)) return node;
  draft.$data = node.text.replace(DIVE_DATA, "");
  return "$data";
}

function decodeChild(
  child: XmlElement,
  rules: Rules,
  draft: Draft,
  scope: Scope,
  prefix: string,
): XmlContent {
  const ownPrefix = prefixOf(child.name);
  const member = scope.prefixes.has(ownPrefix) ? rules.members.get(localName(child.name)) : undefined;
  if (member?.role !== "child" || (!member.list && member.name in draft)) return withoutIndentation(child);
  if (member.rules) {
    store(draft, member, decodeElement(child, member.rules, scope, prefix));
    return member.name;
  }
  const text = textOf(child.children);
  const value = parseValue(member, text);
  if (value === undefined) return withoutIndentation(child);
  store(draft, member, value);
  const plain = ownPrefix === prefix && child.attributes.length === 0 && isOnlyText(child.children);
  return plain && saysTheSame(value, text)
    ? member.name
    : { kind: "spelling", name: member.name, element: child };
}

function isSchemaOrder(content: readonly XmlContent[], rules: Rules): boolean {
  let rank = 0;
  return content.every((entry) => {
    const previous = rank;
    rank = typeof entry === "string" ? (rules.members.get(entry)?.rank ?? -1) : -1;
    return rank >= previous;
  });
}

function decodeChildren(
  element: XmlElement,
  rules: Rules,
  draft: Draft,
  scope: Scope,
): readonly XmlContent[] {
  const prefix = prefixOf(element.name);
  const waypoints = rules.members.get("waypoint");
  const content: XmlContent[] = [];
  for (const child of element.children) {
    const run = scope.runs?.get(child);
    if (run && waypoints) {
      for (const waypoint of run) {
        store(draft, waypoints, waypoint);
        content.push(waypoints.name);
      }
    } else if (child.kind === "element") content.push(decodeChild(child, rules, draft, scope, prefix));
    else if (!isIndentation(child)) content.push(decodeInstruction(child, rules, draft));
  }
  return isSchemaOrder(content, rules) ? [] : content;
}

/** The general path: types what fits the rules, and keeps all else in `$xml`. */
export function decodeElement(element: XmlElement, rules: Rules, scope: Scope, parentPrefix = ""): Fields {
  const draft: Draft = {};
  const prefix = prefixOf(element.name);
  const attributes = decodeAttributes(element, rules, draft);
  const content = rules.value
    ? decodeOwnText(element, rules.value, draft)
    : decodeChildren(element, rules, draft, scope);
  if (prefix === parentPrefix && attributes.length === 0 && content.length === 0) return draft;
  draft.$xml = {
    ...(prefix !== parentPrefix && { prefix }),
    ...(attributes.length > 0 && { attributes }),
    ...(content.length > 0 && { content }),
  } satisfies UddfXml;
  return draft;
}
