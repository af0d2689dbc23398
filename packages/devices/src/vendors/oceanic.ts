/**
 * The computers that Pelagic makes, alone, for a small bundle: Oceanic, Aeris, Aqualung, Beuchat, Genesis,
 * Hollis, Seemann, Sherwood, Subgear and Tusa.
 * @module
 */
import { atom2Family, veo250Family, vtProFamily } from "../families/oceanic/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The VT Pro, Veo 250 and Atom 2 families, under all their brands. */
export const models: readonly Model[] = /* @__PURE__ */ [vtProFamily, veo250Family, atom2Family].flat();

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
