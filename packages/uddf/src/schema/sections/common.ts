// Descriptions that several sections share. notation.ts explains the keys.

export const link = { "@ref!": "ref" } as const;
export const identified = { "@id!": "id" } as const;
export const titled = { "name!": "text", "aliasname*": "text" } as const;
export const named = { ...identified, ...titled } as const;
export const moment = { "datetime!": "datetime" } as const;
export const notes = { "%order": "free", "para*": "text", "link*": link, "text until 2.9": "text" } as const;
export const price = { "@currency": "text", "#value": "number" } as const;
export const packagePrice = { ...price, "@noofdives": "text" } as const;
export const rating = { datetime: "datetime", "ratingvalue!": "rating" } as const;
export const sex = ["undetermined", "male", "female", "hermaphrodite"] as const;
export const calendarDate = { year: "integer", month: "integer", day: "integer" } as const;

export const address = {
  "%order": "free",
  street: "text",
  city: "text",
  postcode: "text",
  "country!": "text",
  province: "text",
} as const;

export const contact = {
  "language*": "text",
  "phone*": "text",
  "mobilephone*": "text",
  "fax*": "text",
  "email*": "text",
  "homepage*": "text",
} as const;

export const manufacturer = { ...named, address, contact } as const;
export const shop = { ...named, address, contact, notes } as const;

const privateData = { "%content": "free" } as const;

export const applicationdata = {
  "%order": "free",
  decotrainer: privateData,
  hargikas: privateData,
  heinrichsweikamp: privateData,
  tausim: privateData,
  tautabu: privateData,
} as const;
