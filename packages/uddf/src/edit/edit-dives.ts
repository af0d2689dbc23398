import { type Dive, DiveError, isDiveError, isWallClock, omitAbsent, wallClockToSeconds } from "@dive/core";
import { parseDiveData } from "../data/instruction.js";
import { isSame } from "../data/same.js";
import { checkShape, DIVE } from "../data/shape.js";
import { oncePerElement } from "../document/search.js";
import { NO_QUIRKS, quirksOf } from "../read/exporters.js";
import { baseId, IdRegistry, isStub } from "../read/ids.js";
import { UNHEARD } from "../read/remarks.js";
import { checkDocument, diveElementsOf, readDive } from "../read/to-dives.js";
import type { UddfDive, UddfDocument, UddfRepetitionGroup } from "../schema/elements.js";
import { parseVersion } from "../schema/version.js";
import { type UddfXml, untypedChildren } from "../xml/nodes.js";
import { Pool } from "./definitions/pool.js";
import { withAddedDefinitions, withoutOrphans, withoutTripLinks } from "./definitions/sections.js";
import { writeDive } from "./element/dive-element.js";
import { updated } from "./update.js";

/** Changes to a document's dives, which are known by the ids that {@link toDives} gives. */
export interface UddfEdits {
  /** Dives to put after the others. One whose id is taken gets `-2`, `-3` and so on added to it. */
  readonly add?: readonly Dive[];
  /** Dives to put in the place of those with the same ids. */
  readonly replace?: readonly Dive[];
  /** The ids of dives to take out. */
  readonly remove?: readonly string[];
}

/** One `<dive>` on its way through an edit. A stub has no id, and a removed dive no `after`. */
interface Entry {
  readonly before: UddfDive;
  readonly id: string | undefined;
  after: UddfDive | undefined;
}

/** Dives that start within so many seconds of the one before share a repetition group. */
const REPETITION_WINDOW = 24 * 3600;

/** An application that edits again and again should parse each dive's instruction once. */
const cachedBaseId = /* @__PURE__ */ oncePerElement((element: UddfDive) => baseId(element));

function isRepetition(earlier: Dive | undefined, later: Dive): boolean {
  const [first = "", second = ""] = [earlier?.start, later.start];
  if (!isWallClock(first) || !isWallClock(second)) return false;
  const interval = wallClockToSeconds(second) - wallClockToSeconds(first);
  return interval >= 0 && interval <= REPETITION_WINDOW;
}

function mapList<T>(
  list: readonly T[] | undefined,
  map: (item: T) => T | undefined,
): readonly T[] | undefined {
  const mapped = list?.map(map).filter((item) => item !== undefined);
  return mapped?.length === list?.length && mapped?.every((item, index) => item === list?.[index])
    ? list
    : mapped;
}

/** A group or section must hold a dive, so it goes with its last one, unless unknown elements would go with it. */
function unlessBare<Parent extends { readonly $xml?: UddfXml }>(emptied: Parent): Parent | undefined {
  return untypedChildren(emptied).length > 0 ? emptied : undefined;
}

/** Puts the entries' elements in place. */
function withEntries(document: UddfDocument, entries: readonly Entry[]): UddfDocument {
  let next = 0;
  const profiledata = mapList(document.profiledata, (section) => {
    const repetitiongroup = mapList(section.repetitiongroup, (group) => {
      const dive = mapList(group.dive, () => entries[next++]?.after);
      if (dive === group.dive) return group;
      return dive?.length ? { ...group, dive } : unlessBare(omitAbsent({ ...group, dive: undefined }));
    });
    if (repetitiongroup === section.repetitiongroup) return section;
    return repetitiongroup?.length
      ? { ...section, repetitiongroup }
      : unlessBare(omitAbsent({ ...section, repetitiongroup: undefined }));
  });
  if (profiledata === document.profiledata) return document;
  return profiledata?.length ? { ...document, profiledata } : updated(document, { profiledata: undefined });
}

class Editor {
  private readonly pool: Pool;
  private readonly version;
  private readonly quirks;
  private readonly entries: Entry[];
  private readonly byId = new Map<string, Entry>();
  private readonly leftTrips = new Set<string>();
  private readonly groups: (UddfRepetitionGroup & { dive: UddfDive[] })[] = [];

  constructor(private readonly document: UddfDocument) {
    this.pool = new Pool(document);
    this.version = parseVersion(document.version);
    this.quirks = quirksOf(document.generator);
    const ids = new IdRegistry();
    this.entries = diveElementsOf(document).map((before) => ({
      before,
      id: isStub(before, this.quirks) ? undefined : ids.claim(cachedBaseId(before)),
      after: before,
    }));
    for (const entry of this.entries) if (entry.id !== undefined) this.byId.set(entry.id, entry);
  }

  remove(ids: readonly string[]): void {
    if (ids.length === 0) return;
    const removed: Entry[] = ids.map((id) => this.find(id));
    for (const entry of removed) entry.after = undefined;
    const staying = new Set(this.entries.map(({ after }) => after?.id?.trim()));
    for (const { before } of removed) {
      if (!staying.has(before.id?.trim())) this.leftTrips.add(before.id?.trim() ?? "");
    }
  }

  replace(dives: readonly Dive[]): void {
    if (dives.length === 0) return;
    const uses = new Map<string | undefined, number>();
    for (const { after } of this.entries) uses.set(after?.id?.trim(), (uses.get(after?.id?.trim()) ?? 0) + 1);
    for (const dive of dives) {
      const entry = this.find(dive.id);
      const previous = this.read(entry.after, dive.id);
      if (isSame(previous.dive, dive)) continue;
      const elementId = entry.after.id?.trim() ?? "";
      if (
        !isSame(previous.dive.trip, dive.trip) &&
        uses.get(elementId) === 1 &&
        this.pool.definitions.tripOfDive.delete(elementId)
      ) {
        this.leftTrips.add(elementId);
      }
      entry.after = this.write(entry.after, dive, previous);
    }
  }

  /** Where ids were told apart by counting, removing one dive would change another's, so that one is written down. */
  keepIds(): void {
    const counted = this.entries.filter(
      ({ id, after }) => id !== undefined && after && cachedBaseId(after) !== id,
    );
    if (counted.length === 0) return;
    const ids = new IdRegistry();
    const hasMoved = ({ id, after }: Entry) =>
      id !== undefined && after && ids.claim(cachedBaseId(after)) !== id;
    if (!this.entries.some(hasMoved)) return;
    for (const entry of counted) {
      if (entry.id === undefined || !entry.after) continue;
      const previous = this.read(entry.after, entry.id);
      entry.after = this.write(entry.after, previous.dive, previous);
    }
  }

  add(dives: readonly Dive[]): void {
    if (dives.length === 0) return;
    const ids = new IdRegistry();
    for (const { id, after } of this.entries) if (id !== undefined && after) ids.claim(id);
    for (const [index, given] of dives.entries()) {
      const dive = { ...given, id: ids.claim(given.id) };
      const id = this.pool.claim(dive.id) ? dive.id : this.pool.newId("dive", dive.id);
      if (!isRepetition(dives[index - 1], dive))
        this.groups.push({ id: this.pool.newId("group", dive.id), dive: [] });
      this.groups.at(-1)?.dive.push(this.write({ id }, dive));
    }
  }

  finish(): UddfDocument {
    let document = withEntries(this.document, this.entries);
    if (this.groups.length > 0) {
      const sections = document.profiledata ?? [];
      const last = sections.at(-1);
      const repetitiongroup = [...(last?.repetitiongroup ?? []), ...this.groups];
      document = { ...document, profiledata: [...sections.slice(0, -1), { ...last, repetitiongroup }] };
    }
    document = withAddedDefinitions(withoutTripLinks(document, this.leftTrips), this.pool);
    const changed = this.entries.filter(({ before, after }) => before !== after);
    return withoutOrphans(
      document,
      changed.map(({ before }) => before),
      changed.flatMap(({ after }) => after ?? []),
      this.pool,
    );
  }

  private find(id: string): Entry & { after: UddfDive } {
    const entry = this.byId.get(id);
    const isPresent = (found?: Entry): found is Entry & { after: UddfDive } => found?.after !== undefined;
    if (isPresent(entry)) return entry;
    throw new DiveError("not-found", `The document has no dive with the id ${JSON.stringify(id)}`);
  }

  private read(element: UddfDive, id: string) {
    const context = { definitions: this.pool.definitions, quirks: this.quirks, remarks: UNHEARD };
    const reading = readDive(element, id, parseDiveData(element.$data), context);
    const { fault } = reading;
    if (!fault) return reading;
    const code = isDiveError(fault) ? fault.code : "format";
    throw new DiveError(code, `Cannot change the dive ${id} without losing data. ${fault.message}`, {
      cause: fault,
    });
  }

  private write(element: UddfDive, dive: Dive, previous?: ReturnType<Editor["read"]>): UddfDive {
    const quirks = previous?.foreign ? this.quirks : NO_QUIRKS;
    return writeDive(element, { dive, previous, pool: this.pool, version: this.version, quirks });
  }
}

/**
 * Removes, replaces and adds dives in one pass, and gives a new document that shares all the rest with the old.
 * Every other dive reads as before, with the same id. An id that no dive has is a `not-found` error.
 *
 * @example
 * const merged = editDives(document, { replace: [{ ...first, notes: "Both halves" }], remove: [second.id] });
 */
export function editDives(
  document: UddfDocument,
  { add = [], replace = [], remove = [] }: UddfEdits,
): UddfDocument {
  checkDocument(document);
  checkShape(add, [DIVE], "dives");
  checkShape(replace, [DIVE], "dives");
  checkShape(remove, ["string"], "ids");
  const editor = new Editor(document);
  editor.remove(remove);
  editor.replace(replace);
  editor.keepIds();
  editor.add(add);
  return editor.finish();
}

/**
 * Puts dives after a document's own, in the document's version of UDDF. They read back equal in any program's file.
 * A dive whose id is taken gets `-2`, `-3` and so on added to it.
 *
 * @example
 * const text = writeUddf(addDives(parseUddf(bytes), downloaded));
 */
export function addDives(document: UddfDocument, dives: readonly Dive[]): UddfDocument {
  return editDives(document, { add: dives });
}

/**
 * Puts dives in the place of those with the same ids. Each keeps all in its element that the change does not touch.
 *
 * @example
 * const renumbered = replaceDives(document, toDives(document).map((dive, index) => ({ ...dive, number: index + 1 })));
 */
export function replaceDives(document: UddfDocument, dives: readonly Dive[]): UddfDocument {
  return editDives(document, { replace: dives });
}

/** Takes out the dives with these ids, and the sites, mixes and equipment that this library defined for them alone. */
export function removeDives(document: UddfDocument, ids: readonly string[]): UddfDocument {
  return editDives(document, { remove: ids });
}
