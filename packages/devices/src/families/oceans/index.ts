import { defineFamily } from "../../backend/family.js";
import { OCEANS_MODELS } from "./models.js";
import { fingerprint, parse } from "./parser.js";
import { connect } from "./protocol.js";

export const oceansFamily = /* @__PURE__ */ defineFamily({
  name: "oceans_s1",
  models: OCEANS_MODELS,
  connect,
  parse,
  fingerprint,
});
