import { defineEmulator } from "../../emulator/family-emulator.js";
import { emulateAtom2 } from "./emulation/atom2-device.js";
import { emulateVeo250, emulateVtPro } from "./emulation/early-devices.js";
import { generateDive } from "./emulation/generate-dive.js";
import { ATOM2_MODELS } from "./models/atom2.js";
import { VEO250_MODELS } from "./models/veo250.js";
import { VTPRO_MODELS } from "./models/vtpro.js";

const SHARED = { servesImages: true, generate: generateDive };

export const oceanicEmulators = [
  /* @__PURE__ */ defineEmulator({
    ...SHARED,
    family: "oceanic_atom2",
    models: ATOM2_MODELS,
    emulate: emulateAtom2,
  }),
  /* @__PURE__ */ defineEmulator({
    ...SHARED,
    family: "oceanic_veo250",
    models: VEO250_MODELS,
    emulate: emulateVeo250,
  }),
  /* @__PURE__ */ defineEmulator({
    ...SHARED,
    family: "oceanic_vtpro",
    models: VTPRO_MODELS,
    emulate: emulateVtPro,
  }),
];
