import {
  type Computer,
  type Dive,
  type DiveMode,
  diveId,
  type EventSeverity,
  type EventType,
} from "@dive/core";
import { ifKnown, rounded } from "../format/values.js";

/** Subsurface has no gauge mode and skips that word, so it can stay for us. */
export const MODE_NAMES: Readonly<Record<DiveMode, string>> = {
  oc: "OC",
  ccr: "CCR",
  scr: "PSCR",
  freedive: "Freedive",
  gauge: "gauge",
};

/** The modes of a `modechange` event, by its value. */
export const SWITCHABLE_MODES: readonly DiveMode[] = ["oc", "ccr", "scr", "freedive"];

/** Keys of `<extradata>` that stand for properties of the model. The first three are Subsurface's own. */
export const EXTRA_KEYS = {
  serial: "Serial",
  firmware: "FW Version",
  utcOffset: "Time offset from UTC [s]",
  fingerprint: "Dive fingerprint",
  id: "Dive id",
  displayUnits: "Display units",
  unknownMixes: "Cylinders of unknown mix",
};

/** The attributes of `<dive>` that rate the conditions. */
export const CONDITIONS = [
  ["visibility", "visibility"],
  ["waves", "wavesize"],
  ["current", "current"],
  ["surge", "surge"],
  ["chill", "chill"],
] as const;

/** The categories of `<geo>` that a site has a property for. */
export const GEO_CATEGORIES = { country: "2", location: "5" };

export const EVENT_NUMBERS = { bookmark: 8, ppO2: 20, gasChange: 25, text: 26 };

/** Event numbers with Subsurface's name and our type. A type's first row is the one to write. */
export const EVENT_KINDS: readonly (readonly [number: number, name: string, type?: EventType])[] = [
  [1, "deco stop", "deco"],
  [2, "rbt", "tank"],
  [3, "ascent", "ascent"],
  [4, "ceiling", "ceiling"],
  [5, "workload", "workload"],
  [6, "transmitter", "sensor"],
  [7, "violation", "violation"],
  [8, "bookmark", "bookmark"],
  [9, "surface", "surface"],
  [10, "safety stop", "safety-stop"],
  [12, "safety stop (voluntary)", "safety-stop"],
  [13, "safety stop (mandatory)", "safety-stop"],
  [14, "deepstop", "deep-stop"],
  [15, "ceiling (safety stop)", "ceiling"],
  [18, "maxdepth", "depth"],
  [16, "below floor", "depth"],
  [17, "divetime", "time"],
  [19, "OLF", "oxygen"],
  [20, "pO₂", "ppo2"],
  [21, "airtime", "tank"],
  [22, "rgbm"],
  [23, "heading"],
  [24, "tissue level warning"],
];

/** Its value is the new setpoint in millibar. */
export const SETPOINT_EVENT = "SP change";

/** By bits 2 to 4 of an event's flags. Bits 0 and 1 mark begin and end. */
export const SEVERITIES: readonly (EventSeverity | undefined)[] = [
  undefined,
  "state",
  "info",
  "warning",
  "alarm",
];

const VENDORS =
  /^(Aeris|Apeks|Aqualung|Atomic Aquatics|Beuchat|Citizen|Cochran|Cressi|Crest|Deep Six|Deepblu|Dive Rite|Divesoft|DiveSystem|Garmin|Genesis|Halcyon|Heinrichs Weikamp|Hollis|Liquivision|Mares|McLean|Oceanic|Oceans|Ratio|Reefnet|Scorpena|Scubapro|Seabaer|Seac|Seemann|Shearwater|Sherwood|Sporasub|Subgear|Suunto|Tecdiving|Tusa|Uemis|Uwatec|Zeagle)(?: (.+))?$/i;

/** Subsurface has one text for vendor and product. */
export function splitModel(model: string | undefined): Pick<Computer, "vendor" | "product"> {
  const [, vendor, product] = VENDORS.exec(model ?? "") ?? [];
  return vendor ? { vendor, product } : { product: model };
}

export function joinModel(computer: Computer | undefined): string | undefined {
  return [computer?.vendor, computer?.product].filter(Boolean).join(" ") || undefined;
}

/** The id of a dive whose file states none. It uses values only as exactly as the file holds them. */
export function derivedId({ start, computer, duration, maxDepth }: Omit<Dive, "id">): string {
  const depth = ifKnown(maxDepth, (meters) => rounded(meters, 3));
  return diveId(
    "subsurface",
    start,
    joinModel(computer),
    ifKnown(duration, Math.round) || undefined,
    depth || undefined,
  );
}
