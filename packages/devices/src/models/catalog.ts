import { DiveError } from "@dive/core";
import { models as atomic } from "../vendors/atomic.js";
import { models as cochran } from "../vendors/cochran.js";
import { models as cressi } from "../vendors/cressi.js";
import { models as divesoft } from "../vendors/divesoft.js";
import { models as garmin } from "../vendors/garmin.js";
import { models as heinrichsWeikamp } from "../vendors/heinrichs-weikamp.js";
import { models as liquivision } from "../vendors/liquivision.js";
import { models as mares } from "../vendors/mares.js";
import { models as mclean } from "../vendors/mclean.js";
import { models as oceanic } from "../vendors/oceanic.js";
import { models as oceans } from "../vendors/oceans.js";
import { models as ratio } from "../vendors/ratio.js";
import { models as reefnet } from "../vendors/reefnet.js";
import { models as scubapro } from "../vendors/scubapro.js";
import { models as shearwater } from "../vendors/shearwater.js";
import { models as suunto } from "../vendors/suunto.js";
import { models as tecdiving } from "../vendors/tecdiving.js";
import { type Model, modelName } from "./model.js";
import { findModelIn, matchName, nameKey } from "./model-names.js";
import { UNSUPPORTED_PRODUCTS } from "./unsupported.js";

/** Every supported model. Import one vendor, such as `@dive/devices/shearwater`, for a smaller bundle. */
export const models: readonly Model[] = /* @__PURE__ */ [
  // One line per vendor entry point.
  cochran,
  divesoft,
  garmin,
  cressi,
  heinrichsWeikamp,
  oceanic,
  reefnet,
  shearwater,
  suunto,
  liquivision,
  mares,
  ratio,
  scubapro,
  atomic,
  mclean,
  oceans,
  tecdiving,
].flat();

function unsupportedName(name: string): string | undefined {
  const key = nameKey(name);
  const known = Object.entries(UNSUPPORTED_PRODUCTS)
    .flatMap(([vendor, products]) => products.map((product) => ({ vendor, product })))
    .find((spec) => nameKey(modelName(spec)) === key || nameKey(spec.product) === key);
  return known && modelName(known);
}

/**
 * Finds a model by vendor and product, or by product alone, in any letter case. An unknown name throws
 * `not-found` and suggests near ones; a computer that has no backend throws `unsupported`.
 *
 * @example
 * findModel("shearwater teric").transports; // ["ble"]
 */
export function findModel(name: string): Model {
  const known = matchName(models, name) ? undefined : unsupportedName(name);
  if (known) throw new DiveError("unsupported", `${known} is known but not yet supported`);
  return findModelIn(models, name);
}
