import { defineFamily } from "../../backend/family.js";
import { COBALT_MODELS } from "./models.js";
import { fingerprint, parse } from "./parser.js";
import { connect } from "./protocol.js";

export const cobaltFamily = /* @__PURE__ */ defineFamily({
  name: "atomics_cobalt",
  models: COBALT_MODELS,
  connect,
  parse,
  fingerprint,
});
