import { defineFamily } from "../../backend/family.js";
import { storedFingerprint } from "./file-names.js";
import { GARMIN_MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connect } from "./protocol.js";

export const garminFamily = /* @__PURE__ */ defineFamily({
  name: "garmin",
  models: GARMIN_MODELS,
  connect,
  parse,
  fingerprint: ({ data }) => storedFingerprint(data),
});
