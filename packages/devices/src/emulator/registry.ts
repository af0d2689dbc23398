import { cochranEmulator } from "../families/cochran/emulator.js";
import { leonardoEmulator } from "../families/cressi-leonardo/emulator.js";
import { divesoftEmulator } from "../families/divesoft/emulator.js";
import { garminEmulator } from "../families/garmin/emulator.js";
import { heinrichsWeikampEmulators } from "../families/heinrichs-weikamp/emulator.js";
import { liquivisionEmulator } from "../families/liquivision/emulator.js";
import { reefnetEmulators } from "../families/reefnet/emulator.js";
import { shearwaterEmulators } from "../families/shearwater/emulator.js";
import { d9Emulator } from "../families/suunto-d9/emulator.js";
import { eonSteelEmulator } from "../families/suunto-eonsteel/emulator.js";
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
  eonSteelEmulator,
  d9Emulator,
  liquivisionEmulator,
].flat();
