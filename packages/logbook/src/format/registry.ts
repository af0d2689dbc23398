import { DiveError } from "@dive/core";
import { csvFormat } from "../csv/index.js";
import { divesoftDlfFormat } from "../divesoft-dlf/index.js";
import { dl7Format } from "../dl7/index.js";
import { garminFitFormat } from "../garmin-fit/index.js";
import { jsonFormat } from "../json/index.js";
import { shearwaterCsvFormat } from "../shearwater-csv/index.js";
import { subsurfaceFormat } from "../subsurface/index.js";
import { suuntoJsonFormat } from "../suunto-json/index.js";
import { uddfFormat } from "../uddf/index.js";
import type { LogbookFormat } from "./logbook-format.js";
import { quoted } from "./source.js";

/** The built-in formats, in the order in which they are tried. */
export const logbookFormats: readonly LogbookFormat[] = [
  uddfFormat,
  subsurfaceFormat,
  garminFitFormat,
  divesoftDlfFormat,
  suuntoJsonFormat,
  jsonFormat,
  dl7Format,
  shearwaterCsvFormat,
  csvFormat,
];

/** The formats that can do a job, typed as able to. */
export function formatsThat<Job extends "read" | "write">(job: Job, formats: readonly LogbookFormat[]) {
  return formats.filter(
    (format): format is LogbookFormat & Required<Pick<LogbookFormat, Job>> => format[job] !== undefined,
  );
}

export function formatWithId<Format extends LogbookFormat>(
  id: string,
  formats: readonly Format[],
  job: "read" | "write",
): Format {
  const format = formats.find((candidate) => candidate.id.toLowerCase() === id.toLowerCase());
  if (format) return format;
  const ids = formats.map((candidate) => candidate.id).join(", ");
  throw new DiveError("unsupported", `Cannot ${job} the format ${quoted(id)}; expected one of ${ids}`, {
    field: "format",
  });
}
