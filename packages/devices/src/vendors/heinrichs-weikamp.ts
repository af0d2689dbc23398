/**
 * Heinrichs Weikamp's computers alone, for a small bundle.
 * @module
 */
import { classicFamily, frogFamily, hwosFamily } from "../families/heinrichs-weikamp/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The classic OSTCs, the Frog and the hwOS computers. */
export const models: readonly Model[] = /* @__PURE__ */ [classicFamily, frogFamily, hwosFamily].flat();

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
