import { XMLParser } from "fast-xml-parser";
import { unescapeXml } from "./characters.js";
import type { XmlAttribute, XmlNode } from "./nodes.js";

/** One node in fast-xml-parser's ordered output: a single name, and `:@` for the attributes. */
interface ParsedNode {
  readonly "#text"?: string;
  readonly "#cdata"?: readonly ParsedNode[];
  readonly ":@"?: Readonly<Record<string, string>>;
  readonly [element: `^${string}`]: readonly ParsedNode[];
}

function createParser(): XMLParser {
  return new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    cdataPropName: "#cdata",
    jPath: false,
    // The scanner has applied the limit.
    maxNestedTags: Number.MAX_SAFE_INTEGER,
    // These prefixes make names such as __proto__ harmless. The parser transforms <a/> twice.
    attributeNamePrefix: "@",
    transformTagName: (name) => (name.startsWith("^") ? name : `^${name}`),
  });
}

function attributesOf(node: ParsedNode): XmlAttribute[] {
  return Object.entries(node[":@"] ?? {}).map(([name, value]) => [
    name.slice(1),
    unescapeXml(value.replace(/[\t\n]/g, " ")),
  ]);
}

function isElementKey(key: string): key is `^${string}` {
  return key.startsWith("^");
}

/** Gathers checked markup, and has fast-xml-parser make a tree of it. */
export class TreeBuilder {
  private readonly parser = createParser();
  private pieces: string[] = [];
  private inserted: XmlNode[] = [];
  /** Characters of markup since the last tree. */
  size = 0;

  add(markup: string): void {
    this.pieces.push(markup);
    this.size += markup.length;
  }

  /** Places a finished node. It passes through the parser as a number, which no real element is named. */
  insert(node: XmlNode): void {
    this.add(`<${this.inserted.push(node) - 1}/>`);
    if (node.kind !== "element") this.size += node.text.length;
  }

  /** The nodes gathered so far. Every element among them must be closed. */
  take(): XmlNode[] {
    const parsed: readonly ParsedNode[] = this.parser.parse(this.pieces.join(""));
    const nodes = this.convert(parsed);
    this.pieces = [];
    this.inserted = [];
    this.size = 0;
    return nodes;
  }

  private convert(parsed: readonly ParsedNode[]): XmlNode[] {
    const nodes: XmlNode[] = [];
    let text = "";
    for (const node of parsed) {
      const key = Object.keys(node).find(isElementKey);
      if (key === undefined) {
        text += node["#cdata"]?.[0]?.["#text"] ?? unescapeXml(node["#text"] ?? "");
        continue;
      }
      if (text) nodes.push({ kind: "text", text });
      text = "";
      const name = key.slice(1);
      const inserted = /^\d/.test(name) ? this.inserted[Number(name)] : undefined;
      nodes.push(
        inserted ?? {
          kind: "element",
          name,
          attributes: attributesOf(node),
          children: this.convert(node[key] ?? []),
        },
      );
    }
    if (text) nodes.push({ kind: "text", text });
    return nodes;
  }
}
