import { cochranEmulator } from "../families/cochran/emulator.js";
import { leonardoEmulator } from "../families/cressi-leonardo/emulator.js";
import { divesoftEmulator } from "../families/divesoft/emulator.js";
import { garminEmulator } from "../families/garmin/emulator.js";
import { heinrichsWeikampEmulators } from "../families/heinrichs-weikamp/emulator.js";
import { reefnetEmulators } from "../families/reefnet/emulator.js";
import { shearwaterEmulators } from "../families/shearwater/emulator.js";
import type { FamilyEmulator } from "./family-emulator.js";

export const EMULATORS: readonly FamilyEmulator[] = /* @__PURE__ */ [
  // One line per family folder.
  cochranEmulator,
  divesoftEmulator,
  garminEmulator,
  leonardoEmulator,
  heinrichsWeikampEmulators,
  reefnetEmulators,
  shearwaterEmulators,
].flat();
