import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { defineFamily } from "../../backend/family.js";
import { PETREL_MODELS, PREDATOR_MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connectPredator } from "./predator.js";
import { connectPetrel } from "./protocol.js";

/** The start time. */
const fingerprint = (data: ByteReader) => data.hex(12, 4);

export const predatorFamily = /* @__PURE__ */ defineFamily({
  name: "shearwater_predator",
  models: PREDATOR_MODELS,
  connect: connectPredator,
  parse,
  fingerprint,
});

export const petrelFamily = /* @__PURE__ */ defineFamily({
  name: "shearwater_petrel",
  models: PETREL_MODELS,
  connect: connectPetrel,
  parse,
  fingerprint,
});
