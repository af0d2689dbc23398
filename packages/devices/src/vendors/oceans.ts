/**
 * The Oceans computer alone, for a small bundle.
 * @module
 */
import { oceansFamily } from "../families/oceans/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The S1, on BLE. */
export const models: readonly Model[] = oceansFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
