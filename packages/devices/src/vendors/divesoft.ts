/**
 * Divesoft's computers alone, for a small bundle.
 * @module
 */
import { divesoftFamily } from "../families/divesoft/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The Freedom and the Liberty. Either reads any `.dlf` file, and `computer.product` names the one that wrote it. */
export const models: readonly Model[] = divesoftFamily;

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
