import { defineFamily } from "../../backend/family.js";
import { MCLEAN_MODELS } from "./models.js";
import { fingerprint, parse } from "./parser.js";
import { connect } from "./protocol.js";

export const mcleanFamily = /* @__PURE__ */ defineFamily({
  name: "mclean_extreme",
  models: MCLEAN_MODELS,
  connect,
  parse,
  fingerprint,
});
