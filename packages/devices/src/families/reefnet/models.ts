import type { ModelSpec } from "../../models/model.js";
import { type Layout, PRO_LAYOUT, SENSUS_LAYOUT, ULTRA_LAYOUT } from "./layouts.js";

export interface ReefnetSpec extends ModelSpec {
  readonly layout: Layout;
}

function row(product: string, model: number, layout: Layout): ReefnetSpec {
  return { vendor: "Reefnet", product, model, transports: ["serial"], layout };
}

export const SENSUS = /* @__PURE__ */ row("Sensus", 1, SENSUS_LAYOUT);
export const SENSUS_PRO = /* @__PURE__ */ row("Sensus Pro", 2, PRO_LAYOUT);
export const SENSUS_ULTRA = /* @__PURE__ */ row("Sensus Ultra", 3, ULTRA_LAYOUT);
