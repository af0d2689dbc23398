import { cobaltEmulator } from "../families/atomic-cobalt/emulator.js";
import { cochranEmulator } from "../families/cochran/emulator.js";
import { leonardoEmulator } from "../families/cressi-leonardo/emulator.js";
import { divesoftEmulator } from "../families/divesoft/emulator.js";
import { idiveEmulator } from "../families/divesystem-idive/emulator.js";
import { garminEmulator } from "../families/garmin/emulator.js";
import { heinrichsWeikampEmulators } from "../families/heinrichs-weikamp/emulator.js";
import { liquivisionEmulator } from "../families/liquivision/emulator.js";
import { iconHdEmulator } from "../families/mares-iconhd/emulator.js";
import { mcleanEmulator } from "../families/mclean/emulator.js";
import { oceanicEmulators } from "../families/oceanic/emulator.js";
import { oceansEmulator } from "../families/oceans/emulator.js";
import { reefnetEmulators } from "../families/reefnet/emulator.js";
import { shearwaterEmulators } from "../families/shearwater/emulator.js";
import { d9Emulator } from "../families/suunto-d9/emulator.js";
import { eonSteelEmulator } from "../families/suunto-eonsteel/emulator.js";
import { tecdivingEmulator } from "../families/tecdiving/emulator.js";
import { uwatecEmulator } from "../families/uwatec-smart/emulator.js";
import type { FamilyEmulator } from "./family-emulator.js";

export const EMULATORS: readonly FamilyEmulator[] = /* @__PURE__ */ [
  // One line per family folder.
  cochranEmulator,
  divesoftEmulator,
  garminEmulator,
  leonardoEmulator,
  heinrichsWeikampEmulators,
  oceanicEmulators,
  reefnetEmulators,
  shearwaterEmulators,
  eonSteelEmulator,
  d9Emulator,
  liquivisionEmulator,
  iconHdEmulator,
  idiveEmulator,
  uwatecEmulator,
  cobaltEmulator,
  mcleanEmulator,
  oceansEmulator,
  tecdivingEmulator,
].flat();
