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
  "co2sensor* since 3.3": piece,
  "o2sensor*": piece,
  "scrubbermonitor* since 3.3": identified,
  "temperaturesensor* since 3.3": piece,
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

export const equipment = {
  "boots*": piece,
  "buoyancycontroldevice*": piece,
  "camera*": { ...identified, "body*": piece, "lens*": piece, "housing*": piece, "flash*": piece },
  "compass*": piece,
  "compressor*": piece,
  "divecomputer*": divecomputer,
  "equipmentconfiguration*": { ...named, "link+": link, notes },
  "fins*": piece,
  "gloves*": piece,
  "knife*": piece,
  "lead*": piece,
  "light*": piece,
  "mask*": piece,
  "rebreather*": rebreather,
  "regulator*": piece,
  "scooter*": piece,
  "suit*": suit,
  "tank*": tank,
  "variouspieces*": piece,
  "videocamera*": { "%order": "free", ...identified, body: piece, lens: piece, housing: piece, light: piece },
  "watch*": piece,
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
  equipment,
  medical: { "examination+": examination },
  education: { "certification+": certification },
  divepermissions: { "permit+": { ...titled, region: "text", ...validity, notes } },
  diveinsurances: { "insurance+": { ...titled, ...validity, notes } },
  notes,
} as const;

export const buddy = { ...owner, student: "text" } as const;
export const diver = { "owner!": owner, "buddy*": buddy } as const;
