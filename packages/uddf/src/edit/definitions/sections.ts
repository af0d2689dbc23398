import { isSame } from "../../data/same.js";
import { searchFor } from "../../document/search.js";
import { type Defined, OWN_ID } from "../../read/definitions.js";
import type { UddfDocument, UddfEquipment, UddfOwner, UddfTrip } from "../../schema/elements.js";
import { unlessEmpty, updated } from "../update.js";
import { KINDS } from "./kinds.js";
import type { Pool } from "./pool.js";

type Rewrite = <Kind extends keyof Defined>(
  kind: Kind,
  list: readonly Defined[Kind][],
) => readonly Defined[Kind][];

/** The schema demands an owner with a name of any file that lists buddies or equipment. */
function unnamedOwner(id: string): UddfOwner {
  return { id, personal: { firstname: "", lastname: "" } };
}

/** Rewrites each list of definitions. Sections come and go with their content, and the others stay as they are. */
function rewriteLists(document: UddfDocument, rewrite: Rewrite, ownerId: () => string): UddfDocument {
  const section = <
    Kind extends keyof Defined,
    Parent extends { readonly [Key in Kind]?: readonly Defined[Kind][] } & Pick<UddfDocument, "$xml">,
  >(
    parent: Parent | undefined,
    kind: Kind,
  ): Parent | undefined => {
    const before: readonly Defined[Kind][] = parent?.[kind] ?? [];
    const after = rewrite(kind, before);
    return after.length === before.length
      ? parent
      : unlessEmpty(updated(parent, { [kind]: after } as Partial<Parent>));
  };
  let diver = section(document.diver, "buddy");
  let equipment: UddfEquipment | undefined = diver?.owner?.equipment;
  for (const kind of ["divecomputer", "rebreather", "suit", "tank"] as const)
    equipment = section(equipment, kind);
  if (diver !== document.diver || equipment !== diver?.owner?.equipment) {
    const owner = updated(diver?.owner ?? unnamedOwner(ownerId()), { equipment });
    diver = updated(diver, { owner });
    if (OWN_ID.test(owner.id ?? "") && isSame(diver, { owner: unnamedOwner(owner.id ?? "") }))
      diver = undefined;
  }
  const sections = {
    diver,
    divesite: section(document.divesite, "site"),
    divetrip: section(document.divetrip, "trip"),
    gasdefinitions: section(document.gasdefinitions, "mix"),
  };
  const changed = Object.entries(sections).filter(([name, value]) => value !== Reflect.get(document, name));
  return updated(document, Object.fromEntries(changed));
}

export function withAddedDefinitions(document: UddfDocument, pool: Pool): UddfDocument {
  return rewriteLists(
    document,
    (kind, list) => [...list, ...pool.added[kind]],
    () => pool.newId("owner", ""),
  );
}

/** Adds each id of this library's form that a piece of a document refers to. */
const collectOwnRefs = /* @__PURE__ */ searchFor({ pick: (text) => OWN_ID.exec(text)?.[0], skip: "id" });

/** Drops what this library defined for elements that are gone, unless it is still in use or has been added to. */
export function withoutOrphans(
  document: UddfDocument,
  gone: readonly object[],
  successors: readonly object[],
  pool: Pool,
): UddfDocument {
  const orphans = new Set<string>();
  collectOwnRefs(gone, orphans);
  // Most edits keep all their links, which spares the walk through the whole document.
  for (const holder of [successors, document]) {
    const inUse = new Set<string>();
    if (orphans.size > 0) collectOwnRefs(holder, inUse);
    for (const id of orphans) if (inUse.has(id)) orphans.delete(id);
  }
  if (orphans.size === 0) return document;
  const prune: Rewrite = (kind, list) =>
    list.filter((element) => {
      const meaning = orphans.has(element.id ?? "") ? KINDS[kind].read(element, pool.definitions) : undefined;
      return meaning === undefined || !isSame(KINDS[kind].create(meaning, element.id ?? ""), element);
    });
  return rewriteLists(document, prune, () => pool.newId("owner", ""));
}

/** Takes dives out of the trips that list them. */
export function withoutTripLinks(document: UddfDocument, elementIds: ReadonlySet<string>): UddfDocument {
  const unlink = (trip: UddfTrip) => {
    const trippart = trip.trippart?.map((part) => {
      const link = part.relateddives?.link?.filter(({ ref }) => !elementIds.has(ref?.trim() ?? ""));
      if (link?.length === part.relateddives?.link?.length) return part;
      return updated(part, { relateddives: link?.length ? updated(part.relateddives, { link }) : undefined });
    });
    return trippart ? updated(trip, { trippart }) : trip;
  };
  const { divetrip } = document;
  if (!divetrip?.trip || elementIds.size === 0) return document;
  return updated(document, { divetrip: updated(divetrip, { trip: divetrip.trip.map(unlink) }) });
}
