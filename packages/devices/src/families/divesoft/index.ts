import { defineFamily } from "../../backend/family.js";
import { DIVESOFT_MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connect } from "./protocol.js";

export const divesoftFamily = /* @__PURE__ */ defineFamily({
  name: "divesoft_freedom",
  models: DIVESOFT_MODELS,
  connect,
  parse,
  // Only the device's listing has it.
  fingerprint: () => undefined,
});
