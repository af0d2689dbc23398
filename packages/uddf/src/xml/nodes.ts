/** An attribute's name and value. */
export type XmlAttribute = readonly [name: string, value: string];

/** An element exactly as the file had it. */
export interface XmlElement {
  /** Tells the kinds of node apart. */
  readonly kind: "element";
  /** The name, with its prefix if it has one. */
  readonly name: string;
  /** Its attributes in order. */
  readonly attributes: readonly XmlAttribute[];
  /** Its content in order. */
  readonly children: readonly XmlNode[];
}

/** Text, a comment, a processing instruction or a document type. */
export interface XmlText {
  /** Tells the kinds of node apart. */
  readonly kind: "text" | "comment" | "instruction" | "doctype";
  /** What stands between the delimiters. An instruction's text begins with its target. */
  readonly text: string;
}

/** A piece of XML that UDDF does not describe. */
export type XmlNode = XmlElement | XmlText;

/** A typed value whose element says more than the value: an attribute, a comment or a decimal comma. */
export interface XmlSpelling {
  /** Tells it from the nodes. */
  readonly kind: "spelling";
  /** The property that holds the value. */
  readonly name: string;
  /** Written as it is for as long as the property still has this value. */
  readonly element: XmlElement;
}

/** A name stands for the next typed child of that name. */
export type XmlContent = string | XmlSpelling | XmlNode;

/** What a file says in an element beyond the typed properties. Copy it along with them, and nothing is lost. */
export interface UddfXml {
  /** The namespace prefix, where it differs from the parent's. */
  readonly prefix?: string;
  /** Namespace declarations, unknown attributes, and known ones whose text is not a plain number. */
  readonly attributes?: readonly XmlAttribute[];
  /**
   * The content in the file's order, where that is not simply the typed children in the schema's order.
   * Unknown elements stand here, and so do empty ones and text where a number belongs.
   */
  readonly content?: readonly XmlContent[];
  /** In the root: what stands before it. */
  readonly before?: readonly XmlNode[];
  /** In the root: what stands after it. */
  readonly after?: readonly XmlNode[];
}

/** All the text in these nodes and below them. */
export function textOf(nodes: readonly XmlContent[]): string {
  let text = "";
  for (const node of nodes) {
    if (typeof node === "string") continue;
    if (node.kind === "text") text += node.text;
    else if (node.kind === "element") text += textOf(node.children);
  }
  return text;
}

export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(":")));
}

/** The children of an element that have no typed property. */
export function untypedChildren(parent: { readonly $xml?: UddfXml } | undefined): XmlElement[] {
  return (parent?.$xml?.content ?? []).filter((node) => typeof node !== "string" && node.kind === "element");
}
