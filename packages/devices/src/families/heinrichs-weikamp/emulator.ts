import { defineEmulator, type FamilyEmulator } from "../../emulator/family-emulator.js";
import { emulateClassic } from "./emulation/classic-device.js";
import { generateDive } from "./emulation/encode-dive.js";
import { emulateFrog, emulateHwos, type Variant } from "./emulation/slot-devices.js";
import { CLASSIC_MODELS, FROG_MODELS, HWOS_MODELS, type HwosSpec } from "./models.js";

const classicEmulator = /* @__PURE__ */ defineEmulator({
  family: "hw_ostc",
  models: CLASSIC_MODELS,
  servesImages: true,
  generate: generateDive,
  emulate: emulateClassic,
});

export function frogEmulator(variant: Variant = {}): FamilyEmulator {
  return defineEmulator({
    family: "hw_frog",
    models: FROG_MODELS,
    generate: generateDive,
    emulate: (link, contents) => emulateFrog(link, contents, variant),
  });
}

export function hwosEmulator(variant: Variant = {}): FamilyEmulator {
  return defineEmulator<HwosSpec>({
    family: "hw_ostc3",
    models: HWOS_MODELS,
    servesImages: true,
    generate: generateDive,
    emulate: (link, contents) => emulateHwos(link, contents, variant),
  });
}

export const heinrichsWeikampEmulators = [
  classicEmulator,
  /* @__PURE__ */ frogEmulator(),
  /* @__PURE__ */ hwosEmulator(),
];
