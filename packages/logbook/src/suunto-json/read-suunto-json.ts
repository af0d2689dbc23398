import { type Dive, type DiveMode, diveId, omitAbsent, type Site } from "@dive/core";
import { readMoment } from "../format/dates.js";
import { parseJson } from "../format/json-text.js";
import type { LogbookInput, ReadOptions, ReadResult } from "../format/logbook-format.js";
import { Source } from "../format/source.js";
import { ifFilled, ifKnown, lowestTemperature, position, presentFields, rounded } from "../format/values.js";
import { Entry } from "./entry.js";
import { Profile } from "./profile.js";

const SCUBA = 51;

/** The newer watches state a code name. */
const PRODUCTS: Readonly<Record<string, string>> = { vaasa: "Nautic", porvoo: "Ocean" };

const MODES: readonly (readonly [RegExp, DiveMode])[] = [
  [/ccr/i, "ccr"],
  [/gauge/i, "gauge"],
  [/free/i, "freedive"],
  [/air|nitrox|trimix|mixed/i, "oc"],
];

/** The start of the route is in degrees. Failing that, the first satellite fix, which is in radians. */
function readSite(records: readonly Entry[]): Site | undefined {
  const read = (entry: Entry | undefined, toDegrees: (value: number) => number) =>
    ifFilled(
      position(ifKnown(entry?.number("Latitude"), toDegrees), ifKnown(entry?.number("Longitude"), toDegrees)),
    );
  const origin = records.find((record) => record.has("DiveRouteOrigin"))?.child("DiveRouteOrigin");
  const fix = records.find((record) => record.has("Latitude"));
  return (
    read(origin, (degrees) => rounded(degrees, 6)) ??
    read(fix, (radians) => rounded((radians * 180) / Math.PI, 6))
  );
}

function readFields(diving: Entry): Record<string, string> {
  const tissue = diving.child("EndTissue");
  return presentFields({
    "Deco model": diving.text("Algorithm"),
    Conservatism: diving.text("Conservatism"),
    "CNS at end": ifKnown(tissue.number("CNS"), (fraction) => `${rounded(fraction * 100, 1)} %`),
    "OTU at end": ifKnown(tissue.number("OTU"), Math.round),
    "Surface interval": ifKnown(diving.number("SurfaceTime"), (seconds) => `${Math.round(seconds / 60)} min`),
  });
}

function readDive(source: Source, header: Entry, records: readonly Entry[]): Dive {
  const moment = readMoment(source, "Header.DateTime", header.text("DateTime") ?? "");
  if (!moment) throw source.error("Header.DateTime is missing or unreadable, so the samples have no times");
  const { samples, events, gases, tanks } = new Profile(source, header, records);
  if (gases.length === 0) source.warn("unknown-mix", "The export does not say which gas was breathed");

  const diving = header.child("Diving");
  const device = header.child("Device");
  const name = device.text("Name") ?? "";
  // `Max` holds the lower of the two.
  const temperatures = ["Min", "Max"].flatMap((limit) => header.child("Temperature").celsius(limit) ?? []);
  return omitAbsent({
    id: diveId("suunto-json", moment.start, device.text("SerialNumber")),
    ...moment,
    // On the watches, `Duration` includes minutes at the surface.
    duration: ifKnown(header.number("DiveTime") ?? header.number("Duration"), Math.floor),
    maxDepth: header.child("Depth").number("Max"),
    avgDepth: header.number("DepthAverage") ?? header.child("Depth").number("Avg"),
    mode: MODES.find(([pattern]) => pattern.test(diving.text("DiveMode") ?? ""))?.[1],
    minTemperature: temperatures.length > 0 ? Math.min(...temperatures) : lowestTemperature(samples),
    maxTemperature: temperatures.length > 1 ? Math.max(...temperatures) : undefined,
    surfacePressure:
      diving.bar("SurfacePressure") ??
      records.find((record) => record.has("SurfacePressure"))?.bar("SurfacePressure"),
    site: readSite(records),
    notes: header.text("Notes"),
    gases,
    tanks,
    samples,
    events,
    fields: readFields(diving),
    computer: omitAbsent({
      vendor: "Suunto",
      product: Object.hasOwn(PRODUCTS, name.toLowerCase()) ? PRODUCTS[name.toLowerCase()] : name || undefined,
      serial: device.text("SerialNumber"),
      firmware: device.child("Info").text("SW"),
    }),
  });
}

/** Reads the dive in a JSON export of the Suunto app. An export of another sport is refused. */
export function readSuuntoJson(input: LogbookInput, options: ReadOptions = {}): ReadResult {
  const source = new Source(input, options);
  const log = new Entry(source, parseJson(source)).child("DeviceLog");
  if (!log.has("Header"))
    throw source.error("Expected a Suunto app export, with DeviceLog.Header in that letter case");
  const header = log.child("Header");
  const activity = header.number("ActivityType");
  if (activity !== SCUBA && !header.has("Diving")) {
    throw source.error(
      `This is not a scuba dive: its ActivityType is ${activity ?? "missing"}, and scuba is ${SCUBA}`,
      {
        code: "unsupported",
      },
    );
  }
  return source.result([readDive(source, header, log.list("Samples"))]);
}
