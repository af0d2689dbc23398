import type { Dive } from "@dive/core";
import { toDives, type UddfDive, type UddfDocument, type UddfWarning } from "@dive/uddf";

/** A logbook at one moment. */
export interface LogbookState {
  /** The whole document, for `writeUddf`. */
  readonly document: UddfDocument;
  /** Its dives in its order, as `toDives` gives them. */
  readonly dives: readonly Dive[];
}

/** What each `<dive>` reads as. A stub, which some programs write to anchor a surface interval, is no dive. */
type Readings = ReadonlyMap<UddfDive, Dive | undefined>;

/** Kept apart from the state, so that the state stays plain data. */
const readingsOf = /* @__PURE__ */ new WeakMap<LogbookState, Readings>();

function elementsOf({ profiledata = [] }: UddfDocument): UddfDive[] {
  return profiledata.flatMap(({ repetitiongroup = [] }) => repetitiongroup).flatMap(({ dive = [] }) => dive);
}

export function mapElements(document: UddfDocument, map: (element: UddfDive) => UddfDive): UddfDocument {
  const profiledata = document.profiledata?.map((section) => {
    const groups = section.repetitiongroup?.map((group) =>
      group.dive ? { ...group, dive: group.dive.map(map) } : group,
    );
    return groups ? { ...section, repetitiongroup: groups } : section;
  });
  return profiledata ? { ...document, profiledata } : document;
}

function readOnly(
  document: UddfDocument,
  elements: readonly UddfDive[],
  onWarning?: (warning: UddfWarning) => void,
): Dive[] {
  return elements.length === 0
    ? []
    : toDives({ ...document, profiledata: [{ repetitiongroup: [{ dive: elements }] }] }, { onWarning });
}

function findStubs(document: UddfDocument, suspects: readonly UddfDive[]): readonly UddfDive[] {
  const diveCount = readOnly(document, suspects).length;
  if (diveCount === suspects.length) return [];
  if (diveCount === 0) return suspects;
  const half = suspects.length >> 1;
  return [...findStubs(document, suspects.slice(0, half)), ...findStubs(document, suspects.slice(half))];
}

function readElements(document: UddfDocument, elements: readonly UddfDive[]): Readings {
  const dives = readOnly(document, elements);
  const suspects =
    dives.length === elements.length ? [] : elements.filter(({ samples }) => !samples?.waypoint?.length);
  const stubs = new Set(findStubs(document, suspects));
  let next = 0;
  return new Map(elements.map((element) => [element, stubs.has(element) ? undefined : dives[next++]]));
}

/**
 * Reads a document's dives. After an edit, only new elements and the dives that it touched are read again:
 * a dive can change without its element, as when a trip stops listing it.
 */
export function readState(
  document: UddfDocument,
  previous?: LogbookState,
  touched?: ReadonlySet<unknown>,
): LogbookState {
  const known: Readings = (previous && readingsOf.get(previous)) ?? new Map();
  const elements = elementsOf(document);
  const isStale = (element: UddfDive) => !known.has(element) || touched?.has(known.get(element)?.id);
  const fresh = readElements(document, elements.filter(isStale));
  const readings = new Map(
    elements.map((element) => [element, (fresh.has(element) ? fresh : known).get(element)]),
  );
  const dives = [...readings.values()].filter((dive) => dive !== undefined);
  // Dives that look alike are told apart by counting, which takes the whole document.
  if (previous && new Set(dives.map(({ id }) => id)).size < dives.length) return readState(document);
  const state = { document, dives };
  readingsOf.set(state, readings);
  return state;
}

/** Of these dives, those that cannot be rewritten because their `dive-data` is damaged or newer, with the reason. */
export function unchangeableDives(state: LogbookState, ids: ReadonlySet<string>): Map<string, string> {
  const chosen = [...(readingsOf.get(state) ?? [])].flatMap(([element, dive]) =>
    dive && ids.has(dive.id) && element.$data !== undefined ? { element, id: dive.id } : [],
  );
  const reasons = new Map<string | undefined, string>();
  const dives = readOnly(
    state.document,
    chosen.map(({ element }) => element),
    ({ code, message, diveId }) => code === "unreadable-dive-data" && reasons.set(diveId, message),
  );
  return new Map(
    chosen.flatMap(({ id }, index) => {
      const reason = reasons.get(dives[index]?.id);
      return reason === undefined ? [] : [[id, reason]];
    }),
  );
}
