import type { Member, Rules } from "../schema/rules.js";
import { localName, type XmlContent, type XmlElement, type XmlNode } from "../xml/nodes.js";
import { type Fields, itemsOf } from "./values.js";

/** A typed child at its place in the output. */
export interface Placed {
  readonly kind: "typed";
  readonly member: Member;
  readonly value: unknown;
  /** The element that the value was read from, if that said more than the value. */
  readonly spelling?: XmlElement;
}

export function slotName(entry: XmlContent): string | undefined {
  if (typeof entry === "string") return entry;
  return entry.kind === "spelling" ? entry.name : undefined;
}

/**
 * Puts an element's children in the order that the file had. Further items of a list follow its last, a new
 * value takes the place of text that was no number, and other new children go where the schema has them.
 */
export function arrange(fields: Fields, rules: Rules): (Placed | XmlNode)[] {
  const content = fields.$xml?.content ?? [];
  const lastSlot = new Map(content.map((entry, index) => [slotName(entry), index]));
  const unplaced = Object.keys(fields)
    .flatMap((name) => (lastSlot.has(name) ? [] : (rules.members.get(name) ?? [])))
    .filter((member) => member.role === "child" && fields[member.name] !== undefined)
    .sort((first, second) => first.rank - second.rank);
  const replaced = new Map<number, Member>();
  const added = unplaced.filter((member) => {
    const index = content.findIndex(
      (entry) => typeof entry !== "string" && entry.kind === "element" && entry.name === member.name,
    );
    if (index >= 0 && !member.list) replaced.set(index, member);
    return index < 0 || member.list;
  });

  const children: (Placed | XmlNode)[] = [];
  const used = new Map<Member, number>();
  const place = (member: Member, all: boolean, spelling?: XmlElement) => {
    const items = itemsOf(fields[member.name]);
    const from = used.get(member) ?? 0;
    const to = Math.min(items.length, all ? items.length : from + 1);
    for (let index = from; index < to; index++) {
      children.push({
        kind: "typed",
        member,
        value: items[index],
        spelling: index === from ? spelling : undefined,
      });
    }
    used.set(member, to);
  };
  for (const [index, entry] of content.entries()) {
    const name = slotName(entry);
    const member =
      replaced.get(index) ??
      rules.members.get(
        name ?? (typeof entry !== "string" && entry.kind === "element" ? localName(entry.name) : ""),
      );
    while (member && added[0] && added[0].rank < member.rank)
      for (const next of added.splice(0, 1)) place(next, true);
    if (member?.role === "child" && (name !== undefined || replaced.has(index))) {
      const spelling = typeof entry !== "string" && entry.kind === "spelling" ? entry.element : undefined;
      place(member, lastSlot.get(name) === index, spelling);
    } else if (typeof entry !== "string" && entry.kind !== "spelling") children.push(entry);
  }
  for (const member of added) place(member, true);
  return children;
}
