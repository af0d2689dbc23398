import { diveId } from "@dive/core";
import { collectIds, type Defined, Definitions } from "../../read/definitions.js";
import type { UddfDocument } from "../../schema/elements.js";
import { KINDS, type Meaning } from "./kinds.js";

export type ByKind = { readonly [Kind in keyof Defined]: Defined[Kind][] };

/** Validators disagree on which letters beyond ASCII an id may hold. */
export function isPlainName(id: string): boolean {
  return /^[A-Za-z_][\w.-]*$/.test(id);
}

/** Finds the site, mix or other definition that a dive needs, and makes one where the document has none. */
export class Pool {
  readonly definitions: Definitions;
  readonly added: ByKind = {
    site: [],
    mix: [],
    buddy: [],
    trip: [],
    divecomputer: [],
    rebreather: [],
    suit: [],
    tank: [],
  };
  private taken: Set<string> | undefined;
  private readonly indexes = new Map<keyof Defined, Map<string, string[]>>();
  private readonly attempts = new Map<string, number>();
  private readonly listedInTrips: readonly string[];

  /** Most edits need no new id and no definition, so the document is indexed only when one does. */
  constructor(private readonly document: UddfDocument) {
    this.definitions = Definitions.of(document);
    this.listedInTrips = [...this.definitions.tripOfDive.keys()];
  }

  /** Takes an id for an element, if it is free and a plain XML name. */
  claim(id: string): boolean {
    if (!this.taken) {
      // A trip may still list a dive that is gone, and must not gain a new one by it.
      this.taken = new Set([...this.definitions.ids, ...this.listedInTrips]);
      collectIds(this.document.profiledata ?? [], this.taken);
    }
    const free = isPlainName(id) && !this.taken.has(id);
    if (free) this.taken.add(id);
    return free;
  }

  /** Makes an id that depends only on its seed, unless the document has that one already. */
  newId(kind: string, seed: string): string {
    const key = `${kind} ${seed}`;
    for (let attempt = this.attempts.get(key) ?? 0; ; attempt++) {
      const id = `${kind}.${diveId(seed, attempt).slice(-8)}`;
      this.attempts.set(key, attempt + 1);
      if (this.claim(id)) return id;
    }
  }

  /** The id of a definition with this meaning, other than those to `avoid`. Absent if it would say nothing. */
  define<Kind extends keyof Defined>(
    kind: Kind,
    value: Meaning[Kind] | undefined,
    avoid?: ReadonlySet<string>,
  ): string | undefined {
    if (value === undefined) return undefined;
    const key = this.keyOf(kind, KINDS[kind].create(value, ""));
    if (key === undefined) return undefined;
    const index = this.indexOf(kind);
    const ids = index.get(key) ?? [];
    const known = ids.find((id) => !avoid?.has(id.trim()));
    if (known !== undefined) return known;
    const id = this.newId(kind === "divecomputer" ? "computer" : kind, key);
    const element = KINDS[kind].create(value, id);
    index.set(key, [...ids, id]);
    this.added[kind].push(element);
    this.definitions.addAll(kind, [element]);
    return id;
  }

  /** The id of a definition with this meaning, if the document has one. */
  lookUp<Kind extends keyof Defined>(kind: Kind, value: Meaning[Kind] | undefined): string | undefined {
    const key = value === undefined ? undefined : this.keyOf(kind, KINDS[kind].create(value, ""));
    return key === undefined ? undefined : this.indexOf(kind).get(key)?.[0];
  }

  private keyOf<Kind extends keyof Defined>(kind: Kind, element: Defined[Kind]): string | undefined {
    const meaning = KINDS[kind].read(element, this.definitions);
    return meaning === undefined ? undefined : `${kind} ${JSON.stringify(meaning)}`;
  }

  /** The ids of one kind's definitions, by their meaning. */
  private indexOf(kind: keyof Defined): Map<string, string[]> {
    const known = this.indexes.get(kind);
    if (known) return known;
    const index = new Map<string, string[]>();
    const { byKind } = this.definitions;
    const others = Object.values(byKind).filter((elements) => elements !== byKind[kind]);
    for (const [id, element] of byKind[kind]) {
      // A link does not say what kind it leads to, so an id that two kinds share would bring in both.
      const key = others.some((elements) => elements.has(id)) ? undefined : this.keyOf(kind, element);
      if (key === undefined) continue;
      const ids = index.get(key) ?? [];
      ids.push(element.id ?? id);
      index.set(key, ids);
    }
    this.indexes.set(kind, index);
    return index;
  }
}
