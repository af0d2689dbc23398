/**
 * Cochran's computers alone, for a small bundle.
 * @module
 */
import { cochranFamily } from "../families/cochran/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The Commanders and the EMCs. */
export const models: readonly Model[] = cochranFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
