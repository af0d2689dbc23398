/**
 * The computers of Ratio and DiveSystem alone, for a small bundle.
 * @module
 */
import { idiveFamily } from "../families/divesystem-idive/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The iDive and iX3M lines, with the Orca, the ATOM and Seac's Jack and Guru. */
export const models: readonly Model[] = idiveFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
