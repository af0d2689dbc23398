import { link } from "./common.js";

export const ALARMS = [
  "ascent",
  "breath",
  "deco",
  "error",
  "link",
  "microbubbles",
  "rbt",
  "skincooling",
  "surface",
] as const;

const reading = { "@ref": "ref", "#value": "number" } as const;
const sensor = { "@ref": "ref", "#value": "partialPressure" } as const;

export const waypoint = {
  "alarm*": { "@level": "number", "#value": ALARMS },
  "batterychargecondition*": {
    "@deviceref": "ref",
    "@tankref": "ref",
    "@ref since 3.3": "ref",
    "#value": "number",
  },
  "batteryvoltage* since 3.3": reading,
  cns: "number",
  "decostop*": { "@kind!": ["safety", "mandatory"], "@decodepth!": "depth", "@duration!": "seconds" },
  "bodytemperature since 3.2.2": "kelvin",
  "calculatedpo2 since 3.2": "partialPressure",
  depth: "depth",
  divetime: "seconds",
  heading: "number",
  // Beats per second. Before 3.2.3 it was an extension, in beats per minute.
  "heartrate since 3.2.3 extension": "number",
  "info* since 3.3": {
    "@ref!": "ref",
    "@level!": "text",
    "@type": "text",
    "@value": "number",
    "@units": "text",
  },
  otu: "number",
  "pulserate since 3.2.2": "number",
  remainingbottomtime: "seconds",
  remainingo2time: "seconds",
  "setgfhigh since 3.3": "number",
  "setgflow since 3.3": "number",
  "setr0 since 3.3": "number",
  "timetosurface since 3.3": "seconds",
  "setmarker since 3.2.2": "text",
  "scrubber* since 3.3": { ...reading, "@units": "text" },
  setpo2: { "@setby! since 3.1": ["user", "computer"], "#value": "partialPressure" },
  "setpoint extension": "partialPressure",
  "switchdecomodel since 3.3": link,
  switchmix: { "@ref!": "ref:mix" },
  "switchtank since 3.3": link,
  "tankpressure*": { "@ref": "ref:tank|tankdata|tankused|mix", "#value": "pascal" },
  temperature: "kelvin",
  "timer* since 3.3": reading,
  "divemode since 3.1": { "@type": ["apnea", "apnoe", "closedcircuit", "opencircuit", "semiclosedcircuit"] },
  "gradientfactor since 3.1": { "@tissue": "integer", "#value": "number" },
  "measuredpo2* since 3.1 until 3.2.3": sensor,
  "ppco2* since 3.3": reading,
  "ppo2* since 3.3": sensor,
  "nodecotime since 3.1": "seconds",
} as const;

export const samples = { "waypoint+": waypoint } as const;
export const inputprofile = { "link*": link, "waypoint+": waypoint } as const;
