/**
 * Shearwater's computers alone, for a small bundle.
 * @module
 */
import { petrelFamily, predatorFamily } from "../families/shearwater/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The Predator and all later models. */
export const models: readonly Model[] = /* @__PURE__ */ [predatorFamily, petrelFamily].flat();

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
