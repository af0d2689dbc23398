/**
 * ReefNet's data loggers alone, for a small bundle.
 * @module
 */
import { proFamily, sensusFamily, ultraFamily } from "../families/reefnet/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The Sensus, Sensus Pro and Sensus Ultra. */
export const models: readonly Model[] = /* @__PURE__ */ [sensusFamily, proFamily, ultraFamily].flat();

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
