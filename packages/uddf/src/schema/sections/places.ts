import {
  address,
  contact,
  identified,
  link,
  moment,
  named,
  notes,
  packagePrice,
  price,
  rating,
  titled,
} from "./common.js";
import { ecology, light } from "./ecology.js";

const geography = {
  "%order": "free",
  "location!": "text",
  address,
  latitude: "latitude",
  longitude: "longitude",
  altitude: "number",
  timezone: "number",
} as const;

const shipdimension = {
  "%order": "free",
  length: "number",
  beam: "number",
  draught: "number",
  displacement: "number",
  tonnage: "number",
} as const;

const wreck = {
  ...titled,
  shiptype: "text",
  nationality: "text",
  built: { shipyard: "text", launchingdate: moment },
  shipdimension,
  sunk: moment,
  notes,
} as const;

const place = { ...titled, notes } as const;

const sitedata = {
  arealength: "number",
  areawidth: "number",
  averagevisibility: "number",
  bottom: "text",
  density: "number",
  difficulty: "rating",
  globallightintensity: light,
  maximumdepth: "depth",
  maximumvisibility: "number",
  minimumdepth: "depth",
  minimumvisibility: "number",
  terrain: "text",
  "wreck*": wreck,
  cave: { ...named, notes },
  indoor: { ...titled, address, contact, notes },
  lake: place,
  river: place,
  shore: place,
} as const;

export const site = {
  ...named,
  environment: [
    "unknown",
    "ocean-sea",
    "lake-quarry",
    "river-spring",
    "cave-cavern",
    "pool",
    "hyperbaric-chamber",
    "under-ice",
    "other",
  ],
  geography,
  ecology,
  sitedata,
  "rating*": rating,
  notes,
} as const;

const divebase = {
  ...named,
  address,
  contact,
  priceperdive: price,
  pricedivepackage: packagePrice,
  "guide*": { ...identified, "link!": link },
  "rating*": rating,
  "link required before 3.2.2": link,
  notes,
} as const;

export const divesite = { "divebase*": divebase, "site*": site } as const;

const review = { "rating*": rating, notes } as const;

const trippart = {
  "%either": ["accomodation", "operator"],
  "@type": "text",
  ...titled,
  dateoftrip: { "@startdate!": "datetime", "@enddate!": "datetime" },
  geography,
  // The schema's own spelling.
  accomodation: { ...named, category: "text", address, contact, ...review },
  operator: { ...titled, address, contact, ...review },
  vessel: { ...named, shiptype: "text", marina: "text", address, contact, shipdimension, ...review },
  link,
  relateddives: { "link+": { "@ref!": "ref:dive" } },
  pricedivepackage: packagePrice,
  priceperdive: price,
  ...review,
} as const;

export const trip = { ...named, "rating* required before 3.2.2": rating, "trippart+": trippart } as const;
export const divetrip = { "trip+": trip } as const;
