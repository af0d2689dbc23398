import { defineFamily } from "../../backend/family.js";
import { START_SIZE } from "./log/layouts.js";
import { D9_MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connect } from "./protocol.js";

export const d9Family = /* @__PURE__ */ defineFamily({
  name: "suunto_d9",
  models: D9_MODELS,
  connect,
  parse,
  fingerprint: (data, { header }) => data.hex(header.start, START_SIZE),
});
