import { DiveError } from "@dive/core";
import { escapeAttribute, escapeText, isXmlName, toXmlCharacters } from "./characters.js";
import type { XmlAttribute, XmlNode } from "./nodes.js";

export function checkedName(name: string): string {
  if (isXmlName(name)) return name;
  throw new DiveError("invalid-input", `${JSON.stringify(name)} is not a name that XML allows`);
}

/** A line break with the indentation of the next level; `""` stays `""`, for output on one line. */
export function indented(margin: string): string {
  return margin && `${margin}  `;
}

export function serializeAttributes(attributes: readonly XmlAttribute[]): string {
  let text = "";
  for (const [name, value] of new Map(attributes))
    text += ` ${checkedName(name)}="${escapeAttribute(value)}"`;
  return text;
}

export function serializeInstruction(text: string): string {
  const target = checkedName(text.split(/[ \t\r\n]/, 1)[0] ?? "");
  if (target.toLowerCase() === "xml")
    throw new DiveError("invalid-input", "An instruction may not be named xml");
  return `<?${toXmlCharacters(text).replaceAll("?>", "? >")}?>`;
}

/** `margin` is the line break and indentation of the line that the node starts on. */
export function serializeNode(node: XmlNode, margin: string): string {
  switch (node.kind) {
    case "text":
      return escapeText(node.text);
    case "comment":
      return `<!--${toXmlCharacters(node.text).replace(/-(?=-|$)/g, "- ")}-->`;
    case "instruction":
      return serializeInstruction(node.text);
    case "doctype":
      return `<!DOCTYPE${toXmlCharacters(node.text).replace(/[<>[]/g, "")}>`;
    case "element": {
      const start = `<${checkedName(node.name)}${serializeAttributes(node.attributes)}`;
      if (node.children.length === 0) return `${start}/>`;
      // Beside text, white space would become part of it.
      const outer = node.children.some(({ kind }) => kind === "text") ? "" : margin;
      const inner = indented(outer);
      const content = node.children.map((child) => inner + serializeNode(child, inner)).join("");
      return `${start}>${content}${outer}</${node.name}>`;
    }
  }
}
