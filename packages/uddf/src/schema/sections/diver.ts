import {
  address,
  contact,
  identified,
  link,
  manufacturer,
  moment,
  named,
  notes,
  price,
  sex,
  shop,
  titled,
} from "./common.js";

export const piece = {
  ...named,
  link,
  manufacturer,
  model: "text",
  serialnumber: "text",
  purchase: { "%order": "free", datetime: "datetime", price, shop },
  serviceinterval: "count",
  nextservicedate: moment,
  notes,
} as const;

export const divecomputer = {
  ...piece,
  "softwareupdate since 3.3": { "@id": "id", "softwareversion!": "text", "datetime!": "datetime" },
  "battery* since 3.3": identified,
  "timerdevice* since 3.3": identified,
} as const;

export const rebreather = {
  ...piece,
  "battery* since 3.3": identified,
  "co2sensor* since 3.3": piece as typeof piece,
  "o2sensor*": piece as typeof piece,
  "scrubbermonitor* since 3.3": identified,
  "temperaturesensor* since 3.3": piece as typeof piece,
  "timerdevice* since 3.3": identified,
} as const;

export const suit = {
  ...piece,
  suittype: ["dive-skin", "wet-suit", "dry-suit", "hot-water-suit", "other"],
} as const;

export const tank = {
  ...piece,
  tankmaterial: ["aluminium", "carbon", "steel"],
  tankvolume: "volume",
} as const;

// `as typeof` makes the published types refer to a description, where they would repeat it in full.
export const equipment = {
  "boots*": piece as typeof piece,
  "buoyancycontroldevice*": piece as typeof piece,
  "camera*": {
    ...identified,
    "body*": piece as typeof piece,
    "lens*": piece as typeof piece,
    "housing*": piece as typeof piece,
    "flash*": piece as typeof piece,
  },
  "compass*": piece as typeof piece,
  "compressor*": piece as typeof piece,
  "divecomputer*": divecomputer,
  "equipmentconfiguration*": { ...named, "link+": link, notes },
  "fins*": piece as typeof piece,
  "gloves*": piece as typeof piece,
  "knife*": piece as typeof piece,
  "lead*": piece as typeof piece,
  "light*": piece as typeof piece,
  "mask*": piece as typeof piece,
  "rebreather*": rebreather,
  "regulator*": piece as typeof piece,
  "scooter*": piece as typeof piece,
  "suit*": suit,
  "tank*": tank,
  "variouspieces*": piece as typeof piece,
  "videocamera*": {
    "%order": "free",
    ...identified,
    body: piece as typeof piece,
    lens: piece as typeof piece,
    housing: piece as typeof piece,
    light: piece as typeof piece,
  },
  "watch*": piece as typeof piece,
} as const;

const personal = {
  "%order": "free",
  "firstname!": "text",
  middlename: "text",
  "lastname!": "text",
  birthname: "text",
  honorific: "text",
  sex,
  birthdate: moment,
  passport: "text",
  membership: { "@organisation!": "text", "@memberid": "text" },
  height: "number",
  weight: "number",
  bloodgroup: "text",
  smoking: ["0", "0-3", "4-10", "11-20", "21-40", "40+"],
  numberofdives: { "@startdate!": "datetime", "@enddate!": "datetime", "@dives!": "integer" },
} as const;

const individual = { ...identified, "personal!": personal, address, contact } as const;
const validity = { issuedate: moment, validdate: moment } as const;

const examination = {
  "%either": ["doctor", "link"],
  ...identified,
  datetime: "datetime",
  doctor: individual,
  link,
  examinationresult: ["passed", "failed"],
  totallungcapacity: "volume",
  vitalcapacity: "volume",
  notes,
} as const;

const certification = {
  "%either": ["level", "specialty"],
  level: "text",
  specialty: "text",
  "certificatenumber since 3.2.2": "text",
  organization: "text",
  instructor: { ...individual, notes },
  ...validity,
} as const;

export const owner = {
  ...individual,
  equipment: equipment as typeof equipment,
  medical: { "examination+": examination },
  education: { "certification+": certification },
  divepermissions: { "permit+": { ...titled, region: "text", ...validity, notes } },
  diveinsurances: { "insurance+": { ...titled, ...validity, notes } },
  notes,
} as const;

export const buddy = { ...owner, student: "text" } as const;
export const diver = { "owner!": owner as typeof owner, "buddy*": buddy as typeof buddy } as const;
