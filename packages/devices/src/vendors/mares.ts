/**
 * The computers of Mares alone, for a small bundle.
 * @module
 */
import { iconHdFamily } from "../families/mares-iconhd/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The Icon HD and the models that share its protocol, up to the Genius, Sirius and Puck 4. */
export const models: readonly Model[] = iconHdFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
