import { arrange } from "../document/arrange.js";
import { itemsOf, parseNumber } from "../document/values.js";
import { lengthWithUnit } from "../read/element/standard.js";
import type { Member } from "../schema/rules.js";
import { localName, textOf, untypedChildren, type XmlAttribute, type XmlElement } from "../xml/nodes.js";
import { quote, type Report } from "./issue.js";
import { labelOf } from "./values.js";
import { pathOf, type Visit } from "./walk.js";

/** Checks the text of a number that is not simply its typed value. */
function checkNumberText(member: Member, text: string, path: string, visit: Visit, report: Report): void {
  const label = labelOf(member, visit);
  const found = `${label} holds ${quote(text.trim())}`;
  if (text.trim() === "") report("warning", "empty", path, `${label} is empty`);
  else if (parseNumber(text) !== undefined) {
    if (text.includes(",")) report("warning", "loose-value", path, `${found}; expected a decimal point`);
  } else if (member.name === "visibility" && lengthWithUnit(text) !== undefined) {
    report("warning", "loose-value", path, `${found}; expected a number of metres`);
  } else report("error", "invalid-value", path, `${found}; expected a number`);
}

function reportUnknownAttribute([name]: XmlAttribute, element: string, path: string, report: Report): void {
  if (!/^(?:xmlns$|xmlns:|xsi:)/.test(name))
    report("warning", "unknown", `${path}/@${name}`, `<${element}> has no attribute ${name}`);
}

function checkUntyped(child: XmlElement, visit: Visit, report: Report): void {
  const member = visit.rules.members.get(localName(child.name));
  const path = `${visit.path}/${child.name}`;
  if (member?.role === "child" && !member.list && visit.fields[member.name] !== undefined) {
    report("warning", "repeated", path, `<${visit.name}> may hold only one <${member.name}>`);
  } else if (
    member?.role === "child" &&
    member.numeric &&
    parseNumber(textOf(child.children)) === undefined
  ) {
    checkNumberText(member, textOf(child.children), path, visit, report);
  } else report("warning", "unknown", path, `UDDF has no <${child.name}> in <${visit.name}>`);
}

function checkContent(visit: Visit, report: Report): void {
  const { name, path, fields, rules } = visit;
  let highest: Member | undefined;
  let inOrder = rules.ordered;
  for (const child of arrange(fields, rules)) {
    if (child.kind === "element") checkUntyped(child, visit, report);
    if (child.kind === "text")
      report(
        "warning",
        "unknown",
        path,
        `<${name}> holds the text ${quote(child.text.trim())}; expected only elements`,
      );
    if (child.kind !== "typed" || child.member.kind === "instruction") continue;
    const { member, spelling } = child;
    if (spelling) {
      const childPath = `${path}/${member.name}`;
      for (const attribute of spelling.attributes)
        reportUnknownAttribute(attribute, member.name, childPath, report);
      if (spelling.children.some(({ kind }) => kind === "element"))
        report("warning", "unknown", childPath, `<${member.name}> holds elements; expected only text`);
      if (member.numeric) checkNumberText(member, textOf(spelling.children), childPath, visit, report);
    }
    if (member.standing !== "standard") continue;
    if (inOrder && highest && member.rank < highest.rank) {
      report(
        "warning",
        "order",
        `${path}/${member.name}`,
        `<${member.name}> must come before <${highest.name}>`,
      );
      inOrder = false;
    }
    highest = member;
  }
}

function checkMembers(visit: Visit, report: Report): void {
  const { name, path, fields, rules } = visit;
  for (const key in fields) {
    const member = rules.members.get(key);
    if (key === "$xml" || fields[key] === undefined) continue;
    if (!member) {
      report("error", "unknown", `${path}/${key}`, `UDDF has no "${key}" in <${name}>`);
    } else if (member.standing !== "standard") {
      const verdict =
        member.standing === "extension"
          ? "is an extension, and not in the schema"
          : "does not belong here in this version of UDDF";
      report("warning", member.standing, pathOf(path, member), `${labelOf(member, visit)} ${verdict}`);
    } else if (member.once && itemsOf(fields[key]).length > 1) {
      report("warning", "repeated", pathOf(path, member, 1), `<${name}> may hold only one <${key}>`);
    }
  }
  for (const member of rules.required) {
    if (itemsOf(fields[member.name]).length > 0) continue;
    if (untypedChildren(fields).some((child) => localName(child.name) === member.name)) continue;
    if (fields.$xml?.attributes?.some(([attribute]) => attribute === member.name)) continue;
    const lacking = member.role === "attribute" ? `the attribute ${member.name}` : `<${member.name}>`;
    report(name === "uddf" ? "error" : "warning", "missing", path, `<${name}> lacks ${lacking}`);
  }
  if (rules.either.length > 0 && rules.either.every((key) => fields[key] !== undefined)) {
    report("warning", "conflict", path, `<${name}> may hold <${rules.either.join("> or <")}>, but not both`);
  }
}

/** Checks which attributes and children an element has, and their order. */
export function checkStructure(visit: Visit, report: Report): void {
  const { name, path, fields, rules } = visit;
  checkMembers(visit, report);
  for (const attribute of fields.$xml?.attributes ?? []) {
    const member = rules.members.get(attribute[0]);
    if (member?.role === "attribute")
      checkNumberText(member, attribute[1], pathOf(path, member), visit, report);
    else reportUnknownAttribute(attribute, name, path, report);
  }
  const content = fields.$xml?.content;
  if (rules.value?.numeric && (content || fields.value === undefined))
    checkNumberText(rules.value, textOf(content ?? []), path, visit, report);
  if (content && !rules.value && !rules.open) checkContent(visit, report);
}
