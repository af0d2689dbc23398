import { decodeElement, uddfPrefixes } from "../document/decode.js";
import { searchFor } from "../document/search.js";
import type {
  UddfBuddy,
  UddfDiveComputer,
  UddfDocument,
  UddfEquipmentPiece,
  UddfMix,
  UddfSite,
  UddfTank,
  UddfTrip,
} from "../schema/elements.js";
import { rulesOf } from "../schema/rules.js";
import { parseVersion } from "../schema/version.js";
import { untypedChildren } from "../xml/nodes.js";
import { trimmed } from "./element/units.js";

/** The element of each kind that a dive can link to. */
export interface Defined {
  site: UddfSite;
  mix: UddfMix;
  buddy: UddfBuddy;
  trip: UddfTrip;
  divecomputer: UddfDiveComputer;
  rebreather: UddfEquipmentPiece & { readonly o2sensor?: readonly UddfEquipmentPiece[] };
  suit: UddfEquipmentPiece;
  tank: UddfTank;
}

export interface Link {
  readonly ref?: string;
}

/** The form of the ids that this library gives to definitions, such as `site.1f0c93aa`. */
export const OWN_ID = /^[a-z]+\.[0-9a-f]{8}/;

/** Adds every `id` in a piece of a document, typed or not. Waypoints have none, and are passed over. */
export const collectIds = /* @__PURE__ */ searchFor({
  pick(text, key, parent) {
    const isUntypedId = key === 1 && Array.isArray(parent) && parent[0] === "id";
    return key === "id" || isUntypedId ? text.trim() : undefined;
  },
  skip: "samples",
});

function register<T>(map: Map<string, T>, id: string | undefined, value: T | undefined): void {
  const key = trimmed(id);
  if (key !== undefined && value !== undefined && !map.has(key)) map.set(key, value);
}

/** What a document defines outside its dives, by id. Ids are opaque, and the first of a kind with an id wins. */
export class Definitions {
  readonly byKind: { readonly [Kind in keyof Defined]: Map<string, Defined[Kind]> } = {
    site: new Map(),
    mix: new Map(),
    buddy: new Map(),
    trip: new Map(),
    divecomputer: new Map(),
    rebreather: new Map(),
    suit: new Map(),
    tank: new Map(),
  };
  readonly ids = new Set<string>();
  readonly makers = new Map<string, string>();
  /** Water density in kg/m³, by the id of the site or calculation that states it. */
  readonly densities = new Map<string, number>();
  /** By the id of a dive's element. */
  readonly tripOfDive = new Map<string, UddfTrip>();
  /** The dive computers that another program has listed. */
  readonly foreignComputers: UddfDiveComputer[] = [];

  static of(document: UddfDocument): Definitions {
    const definitions = new Definitions();
    definitions.add(document);
    // A section that the file repeats has no typed property, but dives link to it all the same.
    const prefixes = uddfPrefixes({
      name: `${document.$xml?.prefix ?? ""}:uddf`,
      attributes: document.$xml?.attributes ?? [],
    });
    const rules = rulesOf(parseVersion(document.version));
    for (const section of untypedChildren(document)) {
      definitions.add(
        decodeElement({ kind: "element", name: "uddf", attributes: [], children: [section] }, rules, {
          prefixes,
        }),
      );
    }
    return definitions;
  }

  add(sections: UddfDocument): void {
    const { diver, divesite, divetrip, gasdefinitions, maker, tablegeneration } = sections;
    collectIds({ ...sections, profiledata: undefined }, this.ids);
    this.addAll("site", divesite?.site);
    this.addAll("mix", gasdefinitions?.mix);
    this.addAll("buddy", diver?.buddy);
    this.addAll("trip", divetrip?.trip);
    for (const person of [diver?.owner, ...(diver?.buddy ?? [])]) {
      for (const kind of ["divecomputer", "rebreather", "suit", "tank"] as const) {
        this.addAll(kind, person?.equipment?.[kind]);
      }
    }
    for (const computer of diver?.owner?.equipment?.divecomputer ?? []) {
      if (!OWN_ID.test(computer.id ?? "")) this.foreignComputers.push(computer);
    }
    for (const { id, name } of maker?.manufacturer ?? []) register(this.makers, id, trimmed(name));
    for (const { id, sitedata } of divesite?.site ?? []) register(this.densities, id, sitedata?.density);
    for (const { id, density } of tablegeneration?.calculateprofile?.profile ?? [])
      register(this.densities, id, density);
    for (const trip of divetrip?.trip ?? []) {
      const links = (trip.trippart ?? []).flatMap(({ relateddives }) => relateddives?.link ?? []);
      for (const { ref } of links) register(this.tripOfDive, ref, trip);
    }
  }

  addAll<Kind extends keyof Defined>(kind: Kind, elements: readonly Defined[Kind][] = []): void {
    for (const element of elements) register(this.byKind[kind], element.id, element);
  }

  find<Kind extends keyof Defined>(kind: Kind, link: Link | undefined): Defined[Kind] | undefined {
    return this.byKind[kind].get(link?.ref?.trim() ?? "");
  }

  /** The definitions of one kind that these links lead to. */
  follow<Kind extends keyof Defined>(kind: Kind, links: readonly Link[] = []): Defined[Kind][] {
    return links.flatMap((link) => this.find(kind, link) ?? []);
  }
}
