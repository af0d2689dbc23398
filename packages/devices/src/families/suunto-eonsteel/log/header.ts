import type { DiveMode } from "@dive/core";
import { hoursAndMinutes } from "../../../backend/calendar.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import type { ModelSpec } from "../../../models/model.js";
import { EON_MODELS } from "../models.js";
import type { Values } from "./values.js";

export const PASCALS_PER_BAR = 100_000;

const MODES: readonly (readonly [RegExp, DiveMode])[] = [
  [/^(Air|Nitrox|Trimix|Mixed)/, "oc"],
  [/^CCR/, "ccr"],
  [/^Gauge/, "gauge"],
  [/^Free/, "freedive"],
];

const TEXT_FIELDS = {
  Hardware: "Device.Info.HW",
  "Battery at start": "Device.Info.BatteryAtStart",
  "Battery at end": "Device.Info.BatteryAtEnd",
  "Dive ID": "Header.DateTime",
  Activity: "Header.Activity",
  "Dive mode": "Header.Diving.DiveMode",
  "Deco model": "Header.Diving.Algorithm",
};

const percent = (fraction: number) => `${Math.round(100 * fraction)}%`;

/** Name, path under `Header.Diving`, and spelling. */
const NUMBER_FIELDS: readonly (readonly [string, string, (value: number) => string])[] = [
  ["Personal adjustment", "Conservatism", (step) => `P${step}`],
  ["Altitude", "Altitude", (meters) => `${meters} m`],
  ["Deep stops", "DeepStopEnabled", (isOn) => (isOn ? "on" : "off")],
  ["Last stop", "LastDecoStopDepth", (meters) => `${meters} m`],
  ["Dive in series", "NumberInSeries", String],
  ["Surface time", "SurfaceTime", hoursAndMinutes],
  ["Desat time", "DesaturationTime", hoursAndMinutes],
  ["CNS at start", "StartTissue.CNS", percent],
  ["CNS at end", "EndTissue.CNS", percent],
  ["OTU at end", "EndTissue.OTU", (units) => units.toFixed(0)],
];

/** The product that the file names. An edition such as the EON Steel Black stays what the user called it. */
function namedProduct(header: Values, spec: ModelSpec): string | undefined {
  const name = header.text("Device.Name")?.replace(/^Suunto /, "");
  return EON_MODELS.find(({ product }) => product === name && !spec.product.startsWith(name))?.product;
}

export function reportHeader(header: Values, fields: FieldCache, spec: ModelSpec): void {
  const modeName = header.text("Header.Diving.DiveMode") ?? "";
  fields.set({
    product: namedProduct(header, spec),
    serial: header.text("Device.SerialNumber"),
    firmware: header.text("Device.Info.SW"),
    mode: MODES.find(([pattern]) => pattern.test(modeName))?.[1],
    avgDepth: header.positive("Header.Depth.Avg"),
    surfacePressure: header.positive("Header.Diving.SurfacePressure", PASCALS_PER_BAR),
  });
  for (const [name, path] of Object.entries(TEXT_FIELDS)) fields.setText(name, header.text(path));
  for (const [name, path, spell] of NUMBER_FIELDS) {
    const value = header.number(`Header.Diving.${path}`);
    if (value !== undefined) fields.setText(name, spell(value));
  }
}
