/**
 * The computers of Scubapro, Uwatec and Subgear alone, for a small bundle.
 * @module
 */
import { uwatecFamily } from "../families/uwatec-smart/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The Smart, Galileo, Meridian, G2 and Luna lines, and the Aladins from the Tec and Prime on. */
export const models: readonly Model[] = uwatecFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
