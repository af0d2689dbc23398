import type { UddfDive } from "../schema/elements.js";
import type { Description } from "../schema/notation.js";
import { mix } from "../schema/planning.js";
import { informationafterdive, informationbeforedive, tankdata } from "../schema/profile.js";
import { rulesOf } from "../schema/rules.js";
import { VERSION_3_2_3 } from "../schema/version.js";
import { waypoint } from "../schema/waypoint.js";
import { localName, textOf, type UddfXml, untypedChildren } from "../xml/nodes.js";
import { type Context, equipmentLinksOf, linksOf, tankDataOf } from "./context.js";
import { switchesOf } from "./cylinders.js";
import type { Definitions, Link } from "./definitions.js";
import type { Remarks } from "./remarks.js";
import { lengthWithUnit } from "./standard.js";

type Element = { readonly $xml?: UddfXml } | undefined;

function allLinksOf(element: UddfDive): Link[] {
  return [
    ...linksOf(element),
    element.informationbeforedive?.tripmembership ?? {},
    ...equipmentLinksOf(element),
    ...tankDataOf(element).flatMap(({ link = [] }) => link),
    ...switchesOf(element.samples?.waypoint ?? []),
  ];
}

/** The refs that a dive follows and that lead nowhere. Shearwater writes `""` and `" : "` for none. */
export function danglingRefs(element: UddfDive, { ids }: Definitions): string[] {
  const refs = allLinksOf(element).map(({ ref = "" }) => ref.trim());
  return [...new Set(refs)].filter((ref) => ref !== "" && ref !== ":" && !ids.has(ref));
}

function warnOfText(elements: readonly Element[], description: Description, remarks: Remarks): void {
  const { members } = rulesOf(VERSION_3_2_3, description);
  for (const element of elements) {
    if (!element?.$xml) continue;
    for (const child of untypedChildren(element)) {
      const name = localName(child.name);
      const text = textOf(child.children).trim();
      if (!members.get(name)?.numeric || text === "" || name in element) continue;
      if (name === "visibility" && lengthWithUnit(text) !== undefined) continue;
      remarks.warn("unreadable-value", `<${name}> holds "${text.slice(0, 40)}"; expected a number`);
    }
  }
}

/** Warns of what a dive's element says that could not be read. */
export function warnOfDoubts(element: UddfDive, { definitions, remarks }: Context): void {
  const dangling = danglingRefs(element, definitions);
  if (dangling.length > 0) {
    const more = dangling.length > 1 ? ` and ${dangling.length - 1} more` : "";
    remarks.warn("dangling-reference", `It links to "${dangling[0]}"${more}, which the file does not define`);
  }
  warnOfText([element.informationbeforedive], informationbeforedive, remarks);
  warnOfText([element.informationafterdive], informationafterdive, remarks);
  warnOfText(tankDataOf(element), tankdata, remarks);
  warnOfText(definitions.follow("mix", allLinksOf(element)), mix, remarks);
  warnOfText(element.samples?.waypoint ?? [], waypoint, remarks);
  if (untypedChildren(element).some(({ name }) => localName(name) === "samples")) {
    remarks.warn("misplaced-element", "It has more than one <samples>, and only the first was read");
  }
}
