/**
 * Tecdiving's computer alone, for a small bundle.
 * @module
 */
import { tecdivingFamily } from "../families/tecdiving/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The DiveComputer.eu, on serial and Bluetooth. */
export const models: readonly Model[] = tecdivingFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
