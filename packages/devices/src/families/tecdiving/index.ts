import { defineFamily } from "../../backend/family.js";
import { TECDIVING_MODELS } from "./models.js";
import { fingerprint, parse } from "./parser.js";
import { connect } from "./protocol.js";

export const tecdivingFamily = /* @__PURE__ */ defineFamily({
  name: "tecdiving_divecomputereu",
  models: TECDIVING_MODELS,
  connect,
  parse,
  fingerprint,
});
