import type { UddfDive } from "../../schema/elements.js";
import type { Description } from "../../schema/notation.js";
import { rulesOf } from "../../schema/rules.js";
import { mix } from "../../schema/sections/planning.js";
import {
  dive,
  informationafterdive,
  informationbeforedive,
  tankdata,
} from "../../schema/sections/profile.js";
import { samples, waypoint } from "../../schema/sections/waypoint.js";
import { VERSION_3_2_3 } from "../../schema/version.js";
import { localName, textOf, type UddfXml, untypedChildren } from "../../xml/nodes.js";
import type { Definitions, Link } from "../definitions.js";
import type { Remarks } from "../remarks.js";
import { type Context, equipmentLinksOf, linksOf, tankDataOf } from "./context.js";
import { switchesOf } from "./cylinders.js";
import { lengthWithUnit } from "./standard.js";

type Element = { readonly $xml?: UddfXml } | undefined;

const READINGS = ["tankpressure", "setpo2", "measuredpo2", "ppo2"] as const;

/** What a diver would miss, if an exporter put it in the wrong place or wrote it twice. */
const ESSENTIALS = /* @__PURE__ */ new Set([
  "informationbeforedive",
  "informationafterdive",
  "datetime",
  "divenumber",
  "greatestdepth",
  "diveduration",
  "notes",
  "tankdata",
  "samples",
  "waypoint",
]);

function notANumber(name: string, text: string): string {
  return `<${name}> holds "${text.slice(0, 40)}"; expected a number`;
}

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
      remarks.warn("unreadable-value", notANumber(name, text));
    }
  }
}

function warnOfReadings({ samples }: UddfDive, remarks: Remarks): void {
  for (const entry of samples?.waypoint ?? []) {
    for (const name of READINGS) {
      const readings = entry[name];
      if (!readings) continue;
      for (const { value, $xml } of "length" in readings ? readings : [readings]) {
        const text = value === undefined ? textOf($xml?.content ?? []).trim() : "";
        if (text) remarks.warn("unreadable-value", notANumber(name, text));
      }
    }
  }
}

function warnOfMisplaced(element: UddfDive, remarks: Remarks): void {
  const parents = [
    ["dive", element, dive],
    ["informationbeforedive", element.informationbeforedive, informationbeforedive],
    ["informationafterdive", element.informationafterdive, informationafterdive],
    ["samples", element.samples, samples],
  ] as const;
  for (const [parentName, parent, description] of parents) {
    for (const child of untypedChildren(parent)) {
      const name = localName(child.name);
      if (!ESSENTIALS.has(name) || textOf(child.children).trim() === "") continue;
      if (parent && name in parent) {
        remarks.warn("misplaced-element", `It has more than one <${name}>, and only the first was read`);
      } else if (!rulesOf(VERSION_3_2_3, description).members.has(name)) {
        remarks.warn("misplaced-element", `UDDF has no <${name}> in <${parentName}>, so it was not read`);
      }
    }
  }
}

function warnOfMissingTimes({ samples }: UddfDive, remarks: Remarks): void {
  if (!samples?.waypoint?.some(({ depth, divetime }) => depth !== undefined && divetime === undefined))
    return;
  remarks.warn(
    "unreadable-value",
    "A waypoint has a depth but no <divetime>, and got the time of the one before",
  );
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
  warnOfReadings(element, remarks);
  warnOfMissingTimes(element, remarks);
  warnOfMisplaced(element, remarks);
}
