import { defineFamily } from "../../backend/family.js";
import { MODELS } from "./models.js";
import { fingerprint, parse } from "./parser.js";
import { connect } from "./protocol.js";

export const iconHdFamily = /* @__PURE__ */ defineFamily({
  name: "mares_iconhd",
  models: MODELS,
  connect,
  parse,
  fingerprint,
});
