import { shearwaterEmulators } from "../families/shearwater/emulator.js";
import type { FamilyEmulator } from "./family-emulator.js";

export const EMULATORS: readonly FamilyEmulator[] = /* @__PURE__ */ [
  // One line per family folder.
  shearwaterEmulators,
].flat();
