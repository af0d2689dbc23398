import { calendarDate, identified, link, manufacturer, shop, titled } from "./common.js";
import { divecomputercontrol } from "./control.js";
import { diver } from "./diver.js";
import { divesite, divetrip } from "./places.js";
import { decomodel, gasdefinitions, tablegeneration } from "./planning.js";
import { profiledata } from "./profile.js";

export const generator = {
  ...titled,
  type: ["converter", "divecomputer", "logbook"],
  link,
  manufacturer,
  version: "text",
  datetime: "datetime",
  "date until 2.9": calendarDate,
} as const;

const medium = { ...identified, title: "text", "objectname!": "text" } as const;

const image = {
  "@height": "integer",
  "@width": "integer",
  "@format": "text",
  ...medium,
  imagedata: {
    "%order": "free",
    aperture: "number",
    datetime: "datetime",
    exposurecompensation: "number",
    filmspeed: "integer",
    focallength: "number",
    focusingdistance: "number",
    meteringmethod: ["spot", "centerweighted", "matrix"],
    shutterspeed: "number",
  },
} as const;

const sectionTitle = { "name! until 3.2.1": "text", "aliasname* until 3.2.1": "text" } as const;

export const uddf = {
  "%order": "free",
  "@version": "text",
  "generator!": generator,
  mediadata: { "audio*": medium, "image*": image, "video*": medium },
  maker: { ...sectionTitle, "manufacturer*": manufacturer },
  business: { ...sectionTitle, "shop*": shop },
  diver: diver as typeof diver,
  divesite: divesite as typeof divesite,
  divetrip: divetrip as typeof divetrip,
  gasdefinitions,
  decomodel,
  // divelog_convert writes one such section for each dive.
  "profiledata* once": profiledata as typeof profiledata,
  tablegeneration: tablegeneration as typeof tablegeneration,
  divecomputercontrol,
} as const;
