/**
 * Suunto's computers alone, for a small bundle.
 * @module
 */
import { d9Family } from "../families/suunto-d9/index.js";
import { eonSteelFamily } from "../families/suunto-eonsteel/index.js";
import type { Model } from "../models/model.js";
import { findModelIn } from "../models/model-names.js";

export { openDevice } from "../engine/open-device.js";
export { parseDive } from "../engine/parse-dive.js";

/** The EON Steel, EON Core and D5, the D series from the D9 to the DX, and the Novo models. */
export const models: readonly Model[] = /* @__PURE__ */ [eonSteelFamily, d9Family].flat();

/** Finds one of these models by name, in any letter case. */
export const findModel = (name: string): Model => findModelIn(models, name);
