import { defineFamily } from "../../backend/family.js";
import { START_SIZE } from "./log/records.js";
import { EON_MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connect } from "./protocol.js";

export const eonSteelFamily = /* @__PURE__ */ defineFamily({
  name: "suunto_eonsteel",
  models: EON_MODELS,
  connect,
  parse,
  fingerprint: (data) => data.hex(0, START_SIZE),
});
