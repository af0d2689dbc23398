import { type Computer, type Gas, omitAbsent, type Site, type Trip } from "@dive/core";
import type {
  UddfBuddy,
  UddfDiveComputer,
  UddfMix,
  UddfNotes,
  UddfSite,
  UddfTrip,
} from "../../schema/elements.js";
import { textOf } from "../../xml/nodes.js";
import type { Definitions } from "../definitions.js";
import { placeholder, type Remarks, UNHEARD } from "../remarks.js";
import { parseDateTime } from "./start.js";
import { tidy, trimmed } from "./units.js";

const GAS_USES = ["diluent", "oxygen", "bailout", "sidemount"] as const;
/** Subsurface joins a trip's place and date with a no-break space. */
const PLACE_AND_DATE = /^([^\xA0]*)\xA0(\d{4}-\d\d-\d\d)$/;

function unlessEmpty<T extends object>(value: T): T | undefined {
  const present = omitAbsent(value);
  return Object.keys(present).length > 0 ? present : undefined;
}

export function readNotes(notes: UddfNotes | undefined): string | undefined {
  if (!notes) return undefined;
  const bare = textOf(
    (notes.$xml?.content ?? []).filter((node) => typeof node !== "string" && node.kind === "text"),
  );
  const paragraphs = [bare, notes.text ?? "", ...(notes.para ?? [])].map((text) => text.trim());
  return trimmed(paragraphs.join("\n").replace(/\r\n?/g, "\n"));
}

export function readSite(site: UddfSite, remarks: Remarks = UNHEARD): Site | undefined {
  const { latitude, longitude, location, address } = site.geography ?? {};
  const name = trimmed(site.name);
  const place = trimmed(location);
  // Oceanic+ names a site that has no name after its id.
  const unnamed = name === site.id && /^site_[0-9a-f]{8,}$/.test(name ?? "");
  const nowhere = latitude === 0 && longitude === 0;
  return unlessEmpty({
    name: unnamed ? placeholder(remarks, "site name") : name,
    latitude: nowhere ? placeholder(remarks, "position") : latitude,
    longitude: nowhere ? undefined : longitude,
    // The schema demands a location, so many programs repeat the name.
    location: place === name ? undefined : place,
    country: trimmed(address?.country),
    notes: readNotes(site.notes),
  });
}

export function readTrip(trip: UddfTrip): Trip | undefined {
  const part = trip.trippart?.[0];
  const [, name = trip.name, date] = PLACE_AND_DATE.exec(trip.name ?? "") ?? [];
  return unlessEmpty({
    name: trimmed(name),
    start: parseDateTime(part?.dateoftrip?.startdate ?? date ?? "")?.clock,
    notes: readNotes(part?.notes),
  });
}

export function readBuddy({ personal }: UddfBuddy): string | undefined {
  return trimmed(
    [personal?.firstname, personal?.middlename, personal?.lastname]
      .flatMap((name) => trimmed(name) ?? [])
      .join(" "),
  );
}

export function readComputer(computer: UddfDiveComputer, definitions: Definitions): Computer | undefined {
  return unlessEmpty({
    vendor: trimmed(computer.manufacturer?.name) ?? definitions.makers.get(computer.link?.ref?.trim() ?? ""),
    product: trimmed(computer.model) ?? trimmed(computer.name),
    serial: trimmed(computer.serialnumber),
    firmware: trimmed(computer.softwareupdate?.softwareversion),
  });
}

/** A mix that states neither oxygen nor nitrogen is no gas. */
export function readMix(mix: UddfMix, remarks: Remarks = UNHEARD): Gas | undefined {
  const { o2, n2, he = 0, ar = 0, h2 = 0 } = mix;
  if (o2 === undefined && n2 === undefined) return undefined;
  const whole = Math.max(o2 ?? 0, n2 ?? 0, he) > 1.5 ? 100 : 1;
  if (whole === 100) remarks.correct("mix-in-percent");
  return omitAbsent({
    o2: tidy((o2 ?? whole - (n2 ?? 0) - he - ar - h2) / whole),
    he: tidy(he / whole),
    use: GAS_USES.find((use) => use === mix.usage?.trim()),
  });
}
