import { identified, notes, sex } from "./common.js";

export const light = ["undetermined", "sunny", "half-shadow", "shadow", "no-light"] as const;

export const species = {
  "%order": "free",
  ...identified,
  trivialname: "text",
  scientificname: "text",
  abundance: {
    "@quality": ["exact", "estimated"],
    "@occurence": ["not-ascertainable", "single-individual", "loose-association", "swarm", "colony"],
    "#value": "integer",
  },
  sex,
  lifestage: ["larva", "juvenile", "adult"],
  lightintensity: { "@lux": "number", "#value": light },
  age: "count",
  dominance: [
    "undetermined",
    "less-than-1/20",
    "1/20-up-to-1/4",
    "1/4-up-to-1/2",
    "1/2-up-to-3/4",
    "greater-than-3/4",
    "single-individual",
  ],
  size: "number",
  notes,
} as const;

const taxon = { "species*": species as typeof species } as const;

const invertebrata = {
  "%order": "free",
  porifera: taxon,
  coelenterata: taxon,
  cnidaria: taxon,
  ctenophora: taxon,
  plathelminthes: taxon,
  bryozoa: taxon,
  phoronidea: taxon,
  ascidiacea: taxon,
  echinodermata: taxon,
  mollusca: taxon,
  crustacea: taxon,
  invertebratavarious: taxon,
} as const;

const vertebrata = {
  "%order": "free",
  chondrichthyes: taxon,
  osteichthyes: taxon,
  mammalia: taxon,
  amphibia: taxon,
  reptilia: taxon,
  vertebratavarious: taxon,
} as const;

const flora = {
  "%order": "free",
  rhodophyceae: taxon,
  phaeophyceae: taxon,
  chlorophyceae: taxon,
  spermatophyta: taxon,
  floravarious: taxon,
  notes,
} as const;

export const ecology = { fauna: { "%order": "free", invertebrata, vertebrata, notes }, flora } as const;
