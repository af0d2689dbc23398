/**
 * McLean's computer alone, for a small bundle.
 * @module
 */
import { mcleanFamily } from "../families/mclean/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The Extreme, on serial, Bluetooth and BLE. */
export const models: readonly Model[] = mcleanFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
