import { omitAbsent, type Site } from "@dive/core";
import { ifFilled, parseDecimal, position } from "../../format/values.js";
import { keep } from "../kept.js";
import { GEO_CATEGORIES } from "../vocabulary.js";
import type { Element } from "./element.js";

function readPosition(element: Element | undefined): Pick<Site, "latitude" | "longitude"> {
  const text = element?.text("gps");
  if (element === undefined || text === undefined) return {};
  const [latitude, longitude, more] = text.split(/,?\s+|(?<=\.\d{1,20}),/).map(parseDecimal);
  if (latitude === 0 && longitude === 0) return {};
  const found = more === undefined ? ifFilled(position(latitude, longitude)) : undefined;
  return found ?? element.unreadable("gps", "latitude and longitude in degrees") ?? {};
}

/** Versions 1 and 2 have the site inside the dive. */
export function readLocation(dive: Element): Site | undefined {
  return ifFilled(
    omitAbsent({
      name: dive.text("location"),
      ...readPosition(dive),
      ...readPosition(dive.first("location")),
    }),
  );
}

/** A `<site>` of version 3, and the fields that keep what the model has no place for. */
export function readSite(element: Element): { site?: Site; fields: Record<string, string> } {
  const places = element.all("geo");
  const [country, location] = [GEO_CATEGORIES.country, GEO_CATEGORIES.location].map((category) =>
    places.find((geo) => geo.text("cat") === category),
  );
  const others = places.filter((geo) => geo !== country && geo !== location);
  const site = omitAbsent({
    name: element.text("name"),
    ...readPosition(element),
    location: location?.text("value"),
    country: country?.text("value"),
    notes: element.text("notes"),
  });
  const kept = [
    ...keep("site", element.attributes),
    ...others.flatMap((geo, index) => keep("geo", geo.attributes, index)),
  ];
  return { site: ifFilled(site), fields: Object.fromEntries(kept) };
}
