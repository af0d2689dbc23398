import type { Dive } from "@dive/core";
import { isSame } from "../../data/same.js";
import type { Quirks } from "../../read/exporters.js";
import type { FullReading } from "../../read/to-dives.js";
import type { UddfAfterDive, UddfBeforeDive, UddfDive } from "../../schema/elements.js";
import { allows, rulesOf } from "../../schema/rules.js";
import {
  dive as diveDescription,
  informationafterdive,
  informationbeforedive,
} from "../../schema/sections/profile.js";
import { VERSION_3, type Version } from "../../schema/version.js";
import type { Pool } from "../definitions/pool.js";
import { updated } from "../update.js";

/** The writing of one dive into an element, which is empty for a new dive. */
export interface Change {
  readonly dive: Dive;
  /** What the element read as before. */
  readonly previous: FullReading | undefined;
  readonly pool: Pool;
  readonly version: Version;
  /** Those under which the element will be read. */
  readonly quirks: Quirks;
}

export function touches({ dive, previous }: Change, ...fields: (keyof Dive)[]): boolean {
  return !previous || fields.some((field) => !isSame(previous.dive[field], dive[field]));
}

/** Whether the element has the form of UDDF 2, with its values directly in the dive. */
export function isFlat(element: UddfDive, version: Version): boolean {
  return version < VERSION_3 && !element.informationbeforedive;
}

const SECTIONS = { informationbeforedive, informationafterdive };

/** Puts each value where the element has it, or else where this version does. One with no place is left out. */
function place(
  element: UddfDive,
  section: keyof typeof SECTIONS,
  changes: object,
  version: Version,
): UddfDive {
  const flat = isFlat(element, version);
  const diveRules = rulesOf(version, diveDescription);
  const sectionRules = rulesOf(version, SECTIONS[section]);
  const inner = element[section] ?? {};
  const outerChanges: Record<string, unknown> = {};
  const innerChanges: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(changes)) {
    if (name in inner) innerChanges[name] = value;
    else if (name in element || (flat && allows(diveRules, name))) outerChanges[name] = value;
    else if (!flat && allows(sectionRules, name)) innerChanges[name] = value;
  }
  const content = updated(inner, innerChanges);
  return updated(element, content === inner ? outerChanges : { ...outerChanges, [section]: content });
}

export function withBefore(element: UddfDive, changes: UddfBeforeDive, { version }: Change): UddfDive {
  return place(element, "informationbeforedive", changes, version);
}

export function withAfter(element: UddfDive, changes: UddfAfterDive, { version }: Change): UddfDive {
  return place(element, "informationafterdive", changes, version);
}
