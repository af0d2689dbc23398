import { defineFamily } from "../../backend/family.js";
import { ENTRY } from "./format.js";
import { LEONARDO_MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connect } from "./protocol.js";

export const leonardoFamily = /* @__PURE__ */ defineFamily({
  name: "cressi_leonardo",
  models: LEONARDO_MODELS,
  connect,
  parse,
  fingerprint: (data) => data.hex(ENTRY.start, ENTRY.startSize),
});
