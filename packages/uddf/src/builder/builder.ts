import { AIR, type Dive, DiveError, diveId, type Gas, isWallClock, omitAbsent, type Site } from "@dive/core";
import { checkShape, DIVE } from "../data/shape.js";
import { KINDS } from "../edit/definitions/kinds.js";
import { isPlainName } from "../edit/definitions/pool.js";
import { addDives } from "../edit/edit-dives.js";
import { emptyDocument, type NewDocumentOptions } from "../edit/from-dives.js";
import type { UddfDocument, UddfGenerator, UddfOwner } from "../schema/elements.js";
import { validateUddf } from "../validate/validate.js";
import { type BuilderDive, toDive } from "./input.js";

function lookUp<T>(kind: string, added: ReadonlyMap<string, T>, id: string): T {
  const found = added.get(id);
  if (found !== undefined) return found;
  throw new DiveError("invalid-input", `No ${kind} with the id "${id}" has been added before this dive`, {
    field: kind,
  });
}

/**
 * Puts a valid document together step by step. Add sites and mixes before the dives that name them.
 *
 * @example
 * const document = new UddfBuilder()
 *   .generator({ name: "My app", version: "1.0" })
 *   .addSite("reef", { name: "Coral Reef" })
 *   .addNitrox("ean32", 32)
 *   .addDive({ start: "2026-05-03T15:08:41", site: "reef", gases: ["ean32"], maxDepth: Depth.fromFeet(60) })
 *   .build();
 */
export class UddfBuilder {
  private base: UddfDocument;
  private readonly ids = new Set<string>();
  private readonly sites = new Map<string, Site>();
  private readonly mixes = new Map<string, Gas>();
  private readonly dives: Dive[] = [];

  /** Starts an empty document. */
  constructor(options: NewDocumentOptions = {}) {
    this.base = emptyDocument(options);
  }

  /** Names your program. */
  generator(generator: UddfGenerator & { readonly name: string }): this {
    this.base = { ...this.base, generator };
    return this;
  }

  /** Describes the logbook's owner. The id is `"owner"` unless given. */
  owner(owner: UddfOwner): this {
    const personal = { firstname: "", lastname: "", ...owner.personal };
    this.base = { ...this.base, diver: { owner: { id: "owner", ...owner, personal } } };
    return this;
  }

  /** Adds a site that dives can name by `id`. */
  addSite(id: string, site: Site): this {
    this.sites.set(this.claim(id), site);
    return this;
  }

  /** Adds air, with 21 % oxygen. */
  addAir(id = "air"): this {
    return this.addMix(id, AIR);
  }

  /** Adds nitrox by its oxygen in percent: `addNitrox("ean32", 32)`. */
  addNitrox(id: string, oxygenPercent: number): this {
    return this.addTrimix(id, oxygenPercent, 0);
  }

  /** Adds trimix by its oxygen and helium in percent: `addTrimix("bottom", 18, 45)`. */
  addTrimix(id: string, oxygenPercent: number, heliumPercent: number): this {
    if (!(oxygenPercent > 1) || (heliumPercent > 0 && heliumPercent < 1)) {
      throw new DiveError(
        "invalid-input",
        `Give the mix "${id}" in percent, as in 32, not ${oxygenPercent}/${heliumPercent}`,
      );
    }
    return this.addMix(id, { o2: oxygenPercent / 100, he: heliumPercent / 100 });
  }

  /** Adds a mix by its fractions, from 0 to 1. */
  addMix(id: string, gas: Gas): this {
    if (!(gas.o2 > 0 && gas.he >= 0 && gas.o2 + gas.he <= 1 + 1e-9)) {
      throw new DiveError(
        "invalid-input",
        `The mix "${id}" needs some oxygen, and at most 100 % in all; got o2 ${gas.o2} and he ${gas.he}`,
      );
    }
    this.mixes.set(this.claim(id), gas);
    return this;
  }

  /** Adds a dive. Its figures may be unit values such as `Depth.fromFeet(60)`, or numbers in the model's units. */
  addDive(input: BuilderDive): this {
    if (input.start !== undefined && !isWallClock(input.start)) {
      throw new DiveError(
        "invalid-input",
        `Expected a start such as 2026-05-03T15:08:41, got "${input.start}"`,
        { field: "start" },
      );
    }
    const dive = toDive(input, input.id ?? diveId("builder", input.start, this.dives.length), {
      site: (id) => lookUp("site", this.sites, id),
      mix: (id) => lookUp("mix", this.mixes, id),
    });
    checkShape(dive, DIVE, "dive");
    this.dives.push(dive);
    return this;
  }

  /** Gives the document so far. A generator, owner or site that would make it invalid is a `DiveError`. */
  build(): UddfDocument {
    const site = [...this.sites].map(([id, value]) => KINDS.site.create(value, id));
    const mix = [...this.mixes].map(([id, value]) => KINDS.mix.create(value, id));
    const divesite = site.length > 0 ? { site } : undefined;
    const document = omitAbsent({
      ...this.base,
      divesite,
      gasdefinitions: mix.length > 0 ? { mix } : undefined,
    });
    const fault = validateUddf(document, { strict: true }).errors.find(({ code }) => code !== "version");
    if (fault) throw new DiveError("invalid-input", `${fault.path}: ${fault.message}`, { field: fault.path });
    return addDives(document, this.dives);
  }

  private claim(id: string): string {
    if (!isPlainName(id)) {
      throw new DiveError(
        "invalid-input",
        `An id starts with a letter and holds only letters, digits, ".", "-" and "_"; got "${id}"`,
        { field: "id" },
      );
    }
    if (this.ids.has(id))
      throw new DiveError("invalid-input", `The id "${id}" is already in use`, { field: "id" });
    this.ids.add(id);
    return id;
  }
}
