import { applicationdata, identified, link, named, price } from "./common.js";
import { surfaceinterval } from "./profile.js";
import { inputprofile, samples } from "./waypoint.js";

export const mix = {
  "%either": ["maximumpo2", "maximumoperationdepth"],
  ...named,
  o2: "fraction",
  n2: "fraction",
  he: "fraction",
  ar: "fraction",
  h2: "fraction",
  priceperlitre: price,
  maximumpo2: "number",
  maximumoperationdepth: "depth",
  equivalentairdepth: "number",
  "usage extension": ["none", "oxygen", "diluent", "sidemount"],
} as const;

export const gasdefinitions = { "mix+": mix } as const;

const tissue = {
  "@gas!": ["h2", "he", "n2"],
  "@number!": "integer",
  "@halflife!": "seconds",
  "@a!": "number",
  "@b!": "number",
} as const;

export const decomodel = {
  "%order": "free",
  "buehlmann!": {
    ...identified,
    "tissue+": tissue,
    gradientfactorhigh: "number",
    gradientfactorlow: "number",
  },
  "rgbm!": { ...identified, "tissue+": tissue },
  "vpm!": { ...identified, gamma: "number", gc: "number", lambda: "number", r0: "number", "tissue+": tissue },
} as const;

const output = {
  "%order": "free",
  lingo: "text",
  fileformat: "text",
  filename: "text",
  headline: "text",
  remark: "text",
} as const;

const calculation = {
  ...identified,
  title: "text",
  "link*": link,
  surfaceintervalafterdive: surfaceinterval,
  surfaceintervalbeforedive: surfaceinterval,
  density: "number",
  maximumascendingrate: "number",
  output,
  applicationdata,
  decomodel: "text",
  deepstoptime: "seconds",
  mixchange: { "%order": "free", ascent: samples, descent: samples },
  inputprofile,
} as const;

const tablescope = {
  "%order": "free",
  altitude: "number",
  divedepthbegin: "depth",
  divedepthend: "depth",
  divedepthstep: "depth",
  bottomtimemaximum: "seconds",
  bottomtimeminimum: "seconds",
  bottomtimestepbegin: "seconds",
  bottomtimestepend: "seconds",
} as const;

const bottomtimetable = {
  ...identified,
  title: "text",
  "link*": link,
  output,
  applicationdata,
  "bottomtimetablescope!": {
    "%order": "free",
    "divedepthbegin!": "depth",
    "divedepthend!": "depth",
    "divedepthstep!": "depth",
    "breathingconsumptionvolumebegin!": "number",
    "breathingconsumptionvolumeend!": "number",
    "breathingconsumptionvolumestep!": "number",
    "tankvolumebegin!": "volume",
    "tankvolumeend!": "volume",
    "tankvolumestep!": "volume",
    "tankpressurebegin!": "pascal",
    "tankpressurereserve!": "pascal",
  },
} as const;

export const tablegeneration = {
  "%order": "free",
  calculateprofile: { "profile+": calculation },
  calculatetable: { "table+": { ...calculation, "tablescope!": tablescope } },
  calculatebottomtimetable: { "bottomtimetable+": bottomtimetable },
} as const;
