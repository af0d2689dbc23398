import { defineEmulator } from "../../emulator/family-emulator.js";
import { objectContents, ringContents } from "./emulation/contents.js";
import { generateObjectDive } from "./emulation/encode-object-dive.js";
import { generateRingDive } from "./emulation/encode-ring-dive.js";
import { Responder } from "./emulation/responder.js";
import { MODELS } from "./models.js";

export const iconHdEmulator = /* @__PURE__ */ defineEmulator({
  family: "mares_iconhd",
  models: MODELS,
  servesImages: true,
  generate: ({ storage, product }, index) =>
    storage ? generateRingDive(storage.format, index) : generateObjectDive(product === "Horizon", index),
  emulate(link, held) {
    const { spec } = held;
    return new Responder(
      link,
      spec,
      spec.storage ? ringContents(link, held, spec.storage) : objectContents(link, held),
    );
  },
});
