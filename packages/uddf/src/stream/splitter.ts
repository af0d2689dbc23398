import { Collector, DIVE_DEPTH } from "../document/collector.js";
import { decodeElement, uddfPrefixes } from "../document/decode.js";
import type { UddfDive, UddfDocument } from "../schema/elements.js";
import { rulesOf } from "../schema/rules.js";
import { dive } from "../schema/sections/profile.js";
import { parseVersion, VERSION_3_2_3 } from "../schema/version.js";
import { localName, prefixOf, type XmlElement, type XmlText } from "../xml/nodes.js";

/** A finished part of a file. `size` is in characters. */
export type Part =
  | { readonly kind: "section"; readonly section: UddfDocument }
  | { readonly kind: "dive"; readonly element: UddfDive; readonly size: number }
  | { readonly kind: "misplaced" };

const PATH_TO_DIVE = ["profiledata", "repetitiongroup", "dive"];
/** The sections that dives draw on. The others are checked and passed over. */
const WANTED = [
  "generator",
  "maker",
  "diver",
  "divesite",
  "divetrip",
  "gasdefinitions",
  "decomodel",
  "tablegeneration",
];

/** Decodes each dive and each section as soon as it ends, and keeps nothing of what lies between them. */
export class Splitter extends Collector {
  readonly parts: Part[] = [];
  /** Characters in the sections so far, which a reader has to keep. */
  sectionsSize = 0;
  private prefixes: ReadonlySet<string> = new Set();
  private version = VERSION_3_2_3;
  /** The depth of the element that is being gathered, or 0. */
  private gathering = 0;

  /** Characters of the part that has not ended yet. */
  get partSize(): number {
    return this.tree.size + this.skipped;
  }

  override start(tag: string, open: readonly string[]): void {
    if (open.length === 1) {
      super.start(tag.endsWith("/>") ? tag : `${tag.slice(0, -1)}/>`, open);
      const root = this.takeElement();
      this.prefixes = uddfPrefixes(root);
      this.version = parseVersion(root.attributes.find(([name]) => name === "version")?.[1]);
      return;
    }
    if (this.gathering === 0) {
      const names = open.slice(1).map((name) => (this.prefixes.has(prefixOf(name)) ? localName(name) : ""));
      const isDive = open.length === DIVE_DEPTH && PATH_TO_DIVE.every((name, index) => names[index] === name);
      if (isDive || (names.length === 1 && WANTED.includes(names[0] ?? ""))) this.gathering = open.length;
      else if (localName(open.at(-1) ?? "") === "dive") this.parts.push({ kind: "misplaced" });
    }
    if (this.gathering > 0) super.start(tag, open);
  }

  override end(tag: string, open: readonly string[]): void {
    if (this.gathering === 0) return;
    super.end(tag, open);
    if (open.length > this.gathering) return;
    const size = this.partSize;
    const element = this.takeElement();
    const scope = { prefixes: this.prefixes, runs: this.runs };
    if (this.gathering === DIVE_DEPTH) {
      this.parts.push({
        kind: "dive",
        element: decodeElement(element, rulesOf(this.version, dive), scope),
        size,
      });
    } else {
      const root: XmlElement = { kind: "element", name: "uddf", attributes: [], children: [element] };
      this.parts.push({ kind: "section", section: decodeElement(root, rulesOf(this.version), scope) });
      this.sectionsSize += size;
    }
    this.gathering = 0;
  }

  override text(source: string, open: readonly string[]): void {
    if (this.gathering > 0) super.text(source, open);
  }

  override aside(node: XmlText, open: readonly string[]): void {
    if (this.gathering > 0) super.aside(node, open);
  }

  private takeElement(): XmlElement {
    this.skipped = 0;
    const element = this.tree.take().find((node) => node.kind === "element");
    return element ?? { kind: "element", name: "", attributes: [], children: [] };
  }
}
