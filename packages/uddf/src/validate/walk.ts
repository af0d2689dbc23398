import { type Fields, isFields, itemsOf } from "../document/values.js";
import type { UddfDocument } from "../schema/elements.js";
import { type Member, type Rules, rulesOf } from "../schema/rules.js";
import { parseVersion } from "../schema/version.js";

/** An element on a walk. */
export interface Visit {
  readonly name: string;
  readonly path: string;
  readonly fields: Fields;
  readonly rules: Rules;
}

export interface Visitor {
  element(visit: Visit): void;
  /** An attribute, a plain child or the element's own text; also anything but an object where one belongs. */
  value(member: Member, value: unknown, path: string, parent: Visit): void;
}

export function pathOf(parent: string, { role, name, list, once }: Member, index = 0): string {
  if (role === "value") return parent;
  if (role === "attribute") return `${parent}/@${name}`;
  return list && !(once && index === 0) ? `${parent}/${name}[${index + 1}]` : `${parent}/${name}`;
}

function walkElement(visit: Visit, visitor: Visitor): void {
  visitor.element(visit);
  for (const key in visit.fields) {
    const member = visit.rules.members.get(key);
    if (!member) continue;
    itemsOf(visit.fields[key]).forEach((item, index) => {
      const path = pathOf(visit.path, member, index);
      if (member.rules && isFields(item))
        walkElement({ name: key, path, fields: item, rules: member.rules }, visitor);
      else visitor.value(member, item, path, visit);
    });
  }
}

export function walk(document: UddfDocument, visitor: Visitor): void {
  const rules = rulesOf(parseVersion(document.version));
  walkElement({ name: "uddf", path: "/uddf", fields: { ...document }, rules }, visitor);
}
