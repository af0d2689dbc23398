import {
  applicationdata,
  calendarDate,
  identified,
  link,
  moment,
  notes,
  price,
  rating,
  titled,
} from "./common.js";
import { ecology } from "./ecology.js";
import { inputprofile, samples } from "./waypoint.js";

export const surfaceinterval = {
  "%either": ["infinity", "passedtime"],
  infinity: "marker",
  passedtime: "integer",
  "wayaltitude*": { "@waytime!": "seconds", "#value": "number" },
  exposuretoaltitude: {
    "%order": "free",
    surfaceintervalbeforealtitudeexposure: "count",
    "transportation!": [
      "commercial-aircraft",
      "unpressurized-aircraft",
      "medevac-aircraft",
      "ground-transportation",
      "helicopter",
    ],
    dateofflight: moment,
    altitudeofexposure: "count",
    totallengthofexposure: "count",
  },
} as const;

const drug = { ...titled, periodicallytaken: ["no", "yes"], timespanbeforedive: "seconds", notes } as const;
const equipmentused = { leadquantity: "number", "link*": link } as const;

export const informationbeforedive = {
  "link*": link,
  divenumber: "count",
  "divenumberofday since 3.2": "count",
  internaldivenumber: "count",
  "datetime!": "datetime",
  airtemperature: "kelvin",
  surfaceintervalbeforedive: surfaceinterval,
  altitude: "number",
  "equipmentused since 3.2.2": equipmentused,
  apparatus: ["open-scuba", "rebreather", "surface-supplied", "chamber", "experimental"],
  platform: [
    "beach-shore",
    "pier",
    "small-boat",
    "charter-boat",
    "live-aboard",
    "barge",
    "landside",
    "hyperbaric-facility",
    "other",
  ],
  purpose: [
    "sightseeing",
    "learning",
    "teaching",
    "research",
    "photography-videography",
    "spearfishing",
    "proficiency",
    "work",
    "other",
  ],
  stateofrestbeforedive: ["not-specified", "rested", "tired", "exhausted"],
  tripmembership: { "@ref!": "ref:trip" },
  alcoholbeforedive: { "drink+": drug },
  medicalbeforedive: { "medicine+": drug },
  nosuit: "marker",
  price,
  "inputprofile since 3.1": inputprofile,
  "plannedprofile since 3.1": samples,
  "surfacepressure since 3.1": "pascal",
  "salinity extension": { "@density": "number", "#value": ["fresh", "salt"] },
} as const;

export const informationafterdive = {
  "%order": "free",
  surfaceintervalafterdive: surfaceinterval,
  lowesttemperature: "kelvin",
  "greatestdepth!": "depth",
  "averagedepth since 3.1": "depth",
  "diveduration!": "seconds",
  visibility: "number",
  current: [
    "no-current",
    "very-mild-current",
    "mild-current",
    "moderate-current",
    "hard-current",
    "very-hard-current",
  ],
  diveplan: ["none", "table", "dive-computer", "another-diver"],
  equipmentmalfunction: [
    "none",
    "face-mask",
    "fins",
    "weight-belt",
    "buoyancy-control-device",
    "thermal-protection",
    "dive-computer",
    "depth-gauge",
    "pressure-gauge",
    "breathing-apparatus",
    "deco-reel",
    "other",
  ],
  pressuredrop: "number",
  problems: [
    "none",
    "equalisation",
    "vertigo",
    "out-of-air",
    "buoyancy",
    "shared-air",
    "rapid-ascent",
    "sea-sickness",
    "other",
  ],
  program: [
    "recreation",
    "training",
    "scientific",
    "medical",
    "commercial",
    "military",
    "competitive",
    "other",
  ],
  thermalcomfort: ["not-indicated", "comfortable", "cold", "very-cold", "hot"],
  "timer since 3.3": { "@ref!": "ref", "#value": "seconds" },
  workload: ["not-specified", "resting", "light", "moderate", "severe", "exhausting"],
  desaturationtime: "seconds",
  noflighttime: "seconds",
  notes,
  rating,
  anysymptoms: { "notes+": notes },
  divetable: ["PADI", "NAUI", "BSAC", "Buehlmann", "DCIEM", "US-Navy", "CSMD", "COMEX", "other"],
  "equipmentused until 3.2.1": equipmentused,
  globalalarmsgiven: { "globalalarm+": ["ascent-warning-too-long", "sos-mode", "work-too-hard"] },
  highestpo2: "partialPressure",
  observations: { ...ecology, notes },
} as const;

const tankused = {
  ...identified,
  analysedhe: "fraction",
  analysedo2: "fraction",
  breathingconsumptionvolume: "number",
  "link*": link,
  "tankpressurebegin!": "pascal",
  tankpressureend: "pascal",
  tankvolume: "volume",
} as const;

export const tankdata = {
  "@id extension": "id",
  "link*": link,
  tankvolume: "volume",
  "tankworkingpressure extension": "pascal",
  "tankpressurebegin! until 3.3.0": "pascal",
  tankpressureend: "pascal",
  breathingconsumptionvolume: "number",
  "tankused+ since 3.3.1": tankused,
} as const;

/** UDDF 2 has these directly in the dive. */
const version2 = {
  "date until 2.9": calendarDate,
  "time until 2.9": { hour: "integer", minute: "integer", second: "number" },
  "link* until 2.9": link,
  "divenumber until 2.9": "count",
  "airtemperature until 2.9": "kelvin",
  "lowesttemperature until 2.9": "kelvin",
  "greatestdepth until 2.9": "depth",
  "diveduration until 2.9": "seconds",
  "density until 2.9": "number",
  "notes until 2.9": notes,
} as const;

export const dive = {
  ...identified,
  ...version2,
  applicationdata,
  "informationbeforedive! since 3": informationbeforedive,
  "tankdata*": tankdata,
  samples,
  "informationafterdive! since 3": informationafterdive,
  $data: "instruction",
} as const;

/** Up to 3.2.1, the first of each pair of a dive's children stands where the second does later. */
export const SWAPPED_UNTIL_3_2_1 = [
  ["informationbeforedive", "applicationdata"],
  ["samples", "tankdata"],
] as const;

export const repetitiongroup = { ...identified, "dive+": dive } as const;
export const profiledata = { "repetitiongroup+": repetitiongroup } as const;
