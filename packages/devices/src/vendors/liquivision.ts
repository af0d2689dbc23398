/**
 * Liquivision's computers alone, for a small bundle.
 * @module
 */
import { liquivisionFamily } from "../families/liquivision/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The Xen, Xeo, Lynx and Kaon. */
export const models: readonly Model[] = liquivisionFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
