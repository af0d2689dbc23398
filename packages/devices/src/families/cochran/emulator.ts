import { defineEmulator } from "../../emulator/family-emulator.js";
import { buildImage } from "./emulation/build-image.js";
import { generateDive } from "./emulation/encode-dive.js";
import { Responder } from "./emulation/responder.js";
import { COCHRAN_MODELS } from "./models.js";

export const cochranEmulator = /* @__PURE__ */ defineEmulator({
  family: "cochran_commander",
  models: COCHRAN_MODELS,
  servesImages: true,
  generate: ({ layout }, index) => generateDive(layout, index),
  emulate: (link, { spec, dives, image }) =>
    new Responder(link, spec.layout, image ?? buildImage(spec, dives)),
});
