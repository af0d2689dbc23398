import { type Dive, omitAbsent, type Trip } from "@dive/core";
import type { LogbookInput, ReadOptions, ReadResult } from "../../format/logbook-format.js";
import { quoted, Source } from "../../format/source.js";
import { ifFilled, ifKnown } from "../../format/values.js";
import { readDive } from "./dive.js";
import { type Element, parseElements } from "./element.js";
import { readSite } from "./site.js";

const NEWEST_VERSION = 3;

/** Site ids are hex, padded with blanks or zeros. */
function siteKey(id: string): string {
  return id.toLowerCase().replace(/^0+/, "");
}

function readTrip(element: Element): Trip | undefined {
  return ifFilled(
    omitAbsent({
      name: element.text("location"),
      start: element.moment()?.start,
      notes: element.text("notes"),
    }),
  );
}

function checkRoot(source: Source, root: Element): void {
  if (!["divelog", "dives", "dive"].includes(root.name)) {
    throw source.error(`Expected Subsurface's <divelog> or <dives>, got <${root.name}>`, root);
  }
  const version = root.number("version") ?? NEWEST_VERSION;
  if (version > NEWEST_VERSION) {
    source.warn(
      "newer-version",
      `The file has version ${version}. What came after version ${NEWEST_VERSION} is left out`,
    );
  }
}

/**
 * Reads Subsurface XML of versions 1 to 3, with trips, sites and every computer of a dive.
 *
 * @example
 * const { dives } = readSubsurface("<dives><dive date='2026-05-03' time='15:08' duration='42:30 min'/></dives>");
 */
export function readSubsurface(input: LogbookInput, options: ReadOptions = {}): ReadResult {
  const source = new Source(input, options);
  const devices = new Map<string, Element>();
  const sites = new Map<string, ReturnType<typeof readSite>>();
  const trips = new Map<Element, Trip | undefined>();
  const found: { dive: Dive; parent: Element; siteId?: string; line: number }[] = [];

  const root = parseElements(source, (element, parent) => {
    switch (element.name) {
      case "dive":
        found.push({
          dive: readDive(element, devices),
          parent,
          siteId: element.text("divesiteid"),
          line: element.line,
        });
        return true;
      case "site":
        sites.set(siteKey(element.text("uuid") ?? ""), readSite(element));
        return true;
      case "trip":
        trips.set(element, readTrip(element));
        return true;
      case "divecomputerid":
        devices.set(element.text("deviceid") ?? "", element);
        return true;
      default:
        return false;
    }
  });
  checkRoot(source, root);

  const dives = found.map(({ dive, parent, siteId, line }): Dive => {
    const listed = ifKnown(siteId, (id) => sites.get(siteKey(id)));
    if (siteId !== undefined && !listed)
      source.warn("missing-site", `The file has no site ${quoted(siteId)}`, line);
    const fields = { ...dive.fields, ...listed?.fields };
    return omitAbsent({ ...dive, site: listed?.site ?? dive.site, trip: trips.get(parent), fields });
  });
  return source.result(dives);
}
