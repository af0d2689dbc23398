import { defineFamily } from "../../backend/family.js";
import { ATOM2_MODELS } from "./models/atom2.js";
import { VEO250_MODELS } from "./models/veo250.js";
import { VTPRO_MODELS } from "./models/vtpro.js";
import { fingerprint, parse } from "./parser.js";
import { connectAtom2 } from "./wire/atom2.js";
import { connectVeo250 } from "./wire/veo250.js";
import { connectVtPro } from "./wire/vtpro.js";

export const atom2Family = /* @__PURE__ */ defineFamily({
  name: "oceanic_atom2",
  models: ATOM2_MODELS,
  connect: connectAtom2,
  parse,
  fingerprint,
});

export const veo250Family = /* @__PURE__ */ defineFamily({
  name: "oceanic_veo250",
  models: VEO250_MODELS,
  connect: connectVeo250,
  parse,
  fingerprint,
});

export const vtProFamily = /* @__PURE__ */ defineFamily({
  name: "oceanic_vtpro",
  models: VTPRO_MODELS,
  connect: connectVtPro,
  parse,
  fingerprint,
});
