import { defineFamily } from "../../backend/family.js";
import { fingerprintOf } from "./log/entry.js";
import { COCHRAN_MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connect } from "./protocol.js";

export const cochranFamily = /* @__PURE__ */ defineFamily({
  name: "cochran_commander",
  models: COCHRAN_MODELS,
  connect,
  parse,
  fingerprint: (data, { layout }) => fingerprintOf(data, layout.format),
});
