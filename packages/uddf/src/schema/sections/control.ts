import { applicationdata, link, moment, titled } from "./common.js";

const alarm = {
  "dcalarm!": { "%order": "free", acknowledge: "marker", period: "seconds", "alarmType!": "integer" },
} as const;

const setdcdata = {
  "setdcalarmtime*": { ...moment, ...alarm },
  setdcaltitude: "number",
  setdcbuddydata: { "@buddy!": "ref:buddy" },
  setdcdatetime: moment,
  setdcdecomodel: { ...titled, applicationdata },
  "setdcdivedepthalarm*": { "dcalarmdepth!": "depth", ...alarm },
  "setdcdivepo2alarm*": { "maximumpo2!": "number", ...alarm },
  setdcdivesitedata: { "@divesite!": "ref:site" },
  "setdcdivetimealarm*": { "%order": "free", "timespan!": "seconds", ...alarm },
  setdcendndtalarm: alarm,
  "setdcgasdefinitionsdata required before 3.2.2": {
    setdcallgasdefinitions: "marker",
    "setdcgasdata*": "ref:mix",
  },
  setdcownerdata: "marker",
  setdcpassword: "text",
  setdcgeneratordata: "marker",
} as const;

const getdcdata = {
  "%order": "free",
  getdcalldata: "marker",
  getdcgeneratordata: "marker",
  getdcownerdata: "marker",
  getdcbuddydata: "marker",
  getdcgasdefinitionsdata: "marker",
  getdcdivesitedata: "marker",
  getdcdivetripdata: "marker",
  getdcprofiledata: "marker",
} as const;

export const divecomputercontrol = {
  setdcdata,
  getdcdata,
  "divecomputerdump*": { "%order": "free", "link!": link, ...moment, "dcdump!": "text" },
} as const;
