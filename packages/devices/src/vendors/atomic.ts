/**
 * Atomic Aquatics' computers alone, for a small bundle.
 * @module
 */
import { cobaltFamily } from "../families/atomic-cobalt/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The Cobalt and the Cobalt 2, on USB. The device tells which of the two it is. */
export const models: readonly Model[] = cobaltFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
