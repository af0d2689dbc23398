import { toHex } from "@dive/core/text";
import { defineFamily } from "../../backend/family.js";
import { headerCrc } from "./log/format.js";
import { LIQUIVISION_MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connect } from "./protocol.js";

export const liquivisionFamily = /* @__PURE__ */ defineFamily({
  name: "liquivision_lynx",
  models: LIQUIVISION_MODELS,
  connect,
  parse,
  fingerprint: (data, { headerSize }) => toHex(headerCrc(data.slice(0, headerSize))),
});
