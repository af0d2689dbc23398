import { isSame } from "../../data/same.js";
import type { Defined, Link } from "../../read/definitions.js";
import { linksOf } from "../../read/element/context.js";
import { readBuddy } from "../../read/element/linked.js";
import { tidy } from "../../read/element/units.js";
import type { UddfBeforeDive, UddfDive } from "../../schema/elements.js";
import { VERSION_3_2_2 } from "../../schema/version.js";
import { unlessEmpty, updated } from "../update.js";
import { type Change, isFlat, touches, withAfter, withBefore } from "./change.js";

type EquipmentUsed = NonNullable<UddfBeforeDive["equipmentused"]>;

export function linksTo(...ids: (string | undefined)[]): Link[] {
  return ids.flatMap((ref) => (ref === undefined ? [] : { ref }));
}

/** Puts new links in the place of those to one kind of definition. */
export function relinked(
  links: readonly Link[],
  kind: keyof Defined,
  replacements: readonly Link[],
  { pool }: Change,
): Link[] {
  const isOld = (link: Link) => pool.definitions.find(kind, link) !== undefined;
  const old = new Map(links.filter(isOld).map((link) => [link.ref?.trim(), link]));
  const others = links.filter((link) => !isOld(link));
  const at = old.size > 0 ? links.findIndex(isOld) : others.length;
  return [
    ...others.slice(0, at),
    ...replacements.map((link) => old.get(link.ref?.trim()) ?? link),
    ...others.slice(at),
  ];
}

function buddyLinks(links: readonly Link[], { dive, pool }: Change): Link[] {
  // Two people may have one name, so a buddy who stays keeps the link that the dive had.
  const linked = new Map(
    pool.definitions.follow("buddy", links).map((buddy) => [readBuddy(buddy), buddy.id]),
  );
  return (dive.buddies ?? []).flatMap((name) => linksTo(linked.get(name) ?? pool.define("buddy", name)));
}

function withEquipment(
  element: UddfDive,
  change: Change,
  edit: (used: EquipmentUsed | undefined, main: boolean) => EquipmentUsed,
): UddfDive {
  const before = element.informationbeforedive?.equipmentused;
  const after = element.informationafterdive?.equipmentused;
  const belongsBefore = before !== undefined || (after === undefined && change.version >= VERSION_3_2_2);
  const first =
    before || belongsBefore
      ? withBefore(element, { equipmentused: unlessEmpty(edit(before, belongsBefore)) }, change)
      : element;
  return after || !belongsBefore
    ? withAfter(first, { equipmentused: unlessEmpty(edit(after, !belongsBefore)) }, change)
    : first;
}

function withEquipmentLink(
  element: UddfDive,
  kind: "divecomputer" | "suit",
  id: string | undefined,
  change: Change,
): UddfDive {
  const unlinked = withBefore(element, { link: relinked(linksOf(element), kind, [], change) }, change);
  return withEquipment(unlinked, change, (used, main) =>
    updated(used, { link: relinked(used?.link ?? [], kind, main ? linksTo(id) : [], change) }),
  );
}

function changesComputer({ dive, previous }: Change): boolean {
  const parts = ["vendor", "product", "serial"] as const;
  return parts.some((part) => !isSame(previous?.dive.computer?.[part], dive.computer?.[part]));
}

/** Links the dive to its site, buddies, trip and equipment. A definition is never changed, as dives share it. */
export function withLinks(original: UddfDive, change: Change): UddfDive {
  const { dive, pool } = change;
  let link = linksOf(original);
  // Subsurface puts a stray comma before a buddy who comes after the site.
  if (touches(change, "buddies")) link = relinked(link, "buddy", buddyLinks(link, change), change);
  if (touches(change, "site")) link = relinked(link, "site", linksTo(pool.define("site", dive.site)), change);
  let element = link === linksOf(original) ? original : withBefore(original, { link }, change);
  if (isFlat(element, change.version)) return element;
  if (touches(change, "trip")) {
    // Before 3.2.2 the schema demands a rating of each trip, so a new one cannot be written truthfully.
    const trip =
      change.version >= VERSION_3_2_2 ? pool.define("trip", dive.trip) : pool.lookUp("trip", dive.trip);
    element = withBefore(element, { tripmembership: linksTo(trip)[0] }, change);
  }
  if (touches(change, "weights")) {
    const total = tidy((dive.weights ?? []).reduce((sum, { mass = 0 }) => sum + mass, 0));
    const leadquantity = total > 0 && Number.isFinite(total) ? total : undefined;
    element = withEquipment(element, change, (used, main) =>
      updated(used, { leadquantity: main ? leadquantity : undefined }),
    );
  }
  if (changesComputer(change))
    element = withEquipmentLink(element, "divecomputer", pool.define("divecomputer", dive.computer), change);
  return touches(change, "suit")
    ? withEquipmentLink(element, "suit", pool.define("suit", dive.suit), change)
    : element;
}
