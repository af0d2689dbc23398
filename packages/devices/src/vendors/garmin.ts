/**
 * Garmin's computers alone, for a small bundle.
 * @module
 */
import { garminFamily } from "../families/garmin/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The Descent Mk1 and Mk2. Either reads a plain FIT file and any later Descent, which `computer.product` then names. */
export const models: readonly Model[] = garminFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
