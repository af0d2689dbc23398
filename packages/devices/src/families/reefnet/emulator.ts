import { defineEmulator } from "../../emulator/family-emulator.js";
import { emulatePro, emulateSensus, emulateUltra } from "./emulation/devices.js";
import { generateProDive, generateSensusDive, generateUltraDive } from "./emulation/encode-dive.js";
import { SENSUS, SENSUS_PRO, SENSUS_ULTRA } from "./models.js";

export const reefnetEmulators = [
  /* @__PURE__ */ defineEmulator({
    family: "reefnet_sensus",
    models: [SENSUS],
    servesImages: true,
    generate: generateSensusDive,
    emulate: emulateSensus,
  }),
  /* @__PURE__ */ defineEmulator({
    family: "reefnet_sensuspro",
    models: [SENSUS_PRO],
    servesImages: true,
    generate: generateProDive,
    emulate: emulatePro,
  }),
  /* @__PURE__ */ defineEmulator({
    family: "reefnet_sensusultra",
    models: [SENSUS_ULTRA],
    servesImages: true,
    generate: generateUltraDive,
    emulate: emulateUltra,
  }),
];
