import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { defineFamily } from "../../backend/family.js";
import { TIMESTAMP_SIZE } from "./layouts.js";
import { type ReefnetSpec, SENSUS, SENSUS_PRO, SENSUS_ULTRA } from "./models.js";
import { parse } from "./parser.js";
import { connectPro } from "./wire/pro.js";
import { connectSensus } from "./wire/sensus.js";
import { connectUltra } from "./wire/ultra.js";

const fingerprint = (data: ByteReader, { layout }: ReefnetSpec) => data.hex(layout.timestamp, TIMESTAMP_SIZE);

export const sensusFamily = /* @__PURE__ */ defineFamily({
  name: "reefnet_sensus",
  models: [SENSUS],
  connect: connectSensus,
  parse,
  fingerprint,
});

export const proFamily = /* @__PURE__ */ defineFamily({
  name: "reefnet_sensuspro",
  models: [SENSUS_PRO],
  connect: connectPro,
  parse,
  fingerprint,
});

export const ultraFamily = /* @__PURE__ */ defineFamily({
  name: "reefnet_sensusultra",
  models: [SENSUS_ULTRA],
  connect: connectUltra,
  parse,
  fingerprint,
});
