import { defineFamily } from "../../backend/family.js";
import { CLASSIC_LAYOUT, DATE_SIZE, FROG_LAYOUT, HWOS_LAYOUT } from "./log/format.js";
import { CLASSIC_MODELS, FROG_MODELS, HWOS_MODELS } from "./models.js";
import { parse } from "./parser.js";
import { connectClassic } from "./wire/classic.js";
import { connectFrog } from "./wire/frog.js";
import { connectHwos } from "./wire/hwos.js";

export const classicFamily = /* @__PURE__ */ defineFamily({
  name: "hw_ostc",
  models: CLASSIC_MODELS,
  connect: connectClassic,
  parse,
  fingerprint: (data) => data.hex(CLASSIC_LAYOUT.date, DATE_SIZE),
});

export const frogFamily = /* @__PURE__ */ defineFamily({
  name: "hw_frog",
  models: FROG_MODELS,
  connect: connectFrog,
  parse,
  fingerprint: (data) => data.hex(FROG_LAYOUT.date, DATE_SIZE),
});

export const hwosFamily = /* @__PURE__ */ defineFamily({
  name: "hw_ostc3",
  models: HWOS_MODELS,
  connect: connectHwos,
  parse,
  fingerprint: (data) => data.hex(HWOS_LAYOUT.date, DATE_SIZE),
});
