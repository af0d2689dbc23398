import { defineFamily } from "../../backend/family.js";
import { MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connect, fingerprint } from "./protocol.js";

export const idiveFamily = /* @__PURE__ */ defineFamily({
  name: "divesystem_idive",
  models: MODELS,
  connect,
  parse,
  fingerprint,
});
