import { defineFamily } from "../../backend/family.js";
import { PREAMBLE } from "./log/layouts.js";
import { MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connect } from "./protocol.js";

export const uwatecFamily = /* @__PURE__ */ defineFamily({
  name: "uwatec_smart",
  models: MODELS,
  connect,
  parse,
  fingerprint: (data) => data.hex(PREAMBLE.timestamp, 4),
});
