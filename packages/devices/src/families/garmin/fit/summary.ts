import { type DiveMode, wallClockFromSeconds } from "@dive/core";
import type { FieldCache } from "../../../backend/field-cache.js";
import { startTime, utcOffset } from "./activity.js";
import type { FitFile, FitMessage } from "./fit-file.js";
import { DIVE_SETTINGS, FIT_EPOCH, MESSAGE, SESSION, SETPOINTS, SPORT, SUMMARY } from "./profile.js";

/** A string field's name, its FIT field, the decimals that it is stored with, and its unit. */
type Quantity = readonly [name: string, field: number, decimals: number, unit: string];

const SUMMARY_TEXTS: readonly Quantity[] = [
  ["Surface interval", SUMMARY.surfaceInterval, 0, " s"],
  ["CNS at start", SUMMARY.startCns, 0, "%"],
  ["CNS at end", SUMMARY.endCns, 0, "%"],
  ["Nitrogen load at start", SUMMARY.startNitrogen, 0, "%"],
  ["Nitrogen load at end", SUMMARY.endNitrogen, 0, "%"],
  ["OTU", SUMMARY.otu, 0, ""],
  ["Pressure SAC", SUMMARY.pressureSac, 2, " bar/min"],
  ["Volume SAC", SUMMARY.volumeSac, 2, " L/min"],
  ["RMV", SUMMARY.rmv, 2, " L/min"],
];

const LIMIT_TEXTS: readonly Quantity[] = [
  ["PPO2 warning", DIVE_SETTINGS.ppO2Warning, 2, " bar"],
  ["PPO2 critical", DIVE_SETTINGS.ppO2Critical, 2, " bar"],
  ["PPO2 deco", DIVE_SETTINGS.ppO2Deco, 2, " bar"],
];

const WATER_TYPES = ["Fresh", "Salt", "EN 13319", "Custom"];
const BUHLMANN = 0;
const AUTOMATIC = 1;

function setQuantities(fields: FieldCache, message: FitMessage, quantities: readonly Quantity[]): void {
  for (const [name, field, decimals, unit] of quantities) {
    fields.setText(
      name,
      message
        .number(field, 10 ** decimals)
        ?.toFixed(decimals)
        .concat(unit),
    );
  }
}

function readSettings(settings: FitMessage, mode: DiveMode | undefined, fields: FieldCache): void {
  fields.set({ waterDensity: settings.number(DIVE_SETTINGS.density) || undefined });
  fields.setText("Water type", WATER_TYPES[settings.number(DIVE_SETTINGS.water) ?? -1]);
  // The rest is written in every mode, whether it was in use or not.
  if (mode === "gauge" || mode === "freedive") return;
  const [low, high] = [settings.number(DIVE_SETTINGS.gfLow), settings.number(DIVE_SETTINGS.gfHigh)];
  if (low && high) fields.setText("Deco model", `GF ${low}/${high}`);
  if (settings.number(DIVE_SETTINGS.model) === BUHLMANN) fields.setText("Deco algorithm", "Bühlmann ZHL-16C");
  setQuantities(fields, settings, LIMIT_TEXTS);
  if (mode !== "ccr") return;
  for (const [level, { setpoint, switchMode, switchDepth }] of Object.entries(SETPOINTS)) {
    setQuantities(fields, settings, [[`Setpoint ${level}`, setpoint, 2, " bar"]]);
    const how = settings.number(switchMode);
    if (how === undefined) continue;
    const depth = settings.number(switchDepth, 1000);
    const automatic = depth === undefined ? "automatic" : `automatic at ${depth.toFixed(1)} m`;
    fields.setText(`Setpoint ${level} switch`, how === AUTOMATIC ? automatic : "manual");
  }
}

function readSession(session: FitMessage, fields: FieldCache): void {
  const exit = session.position(SESSION.exit);
  fields.set({
    site: session.position(SESSION.entry) ?? exit,
    minTemperature: session.number(SESSION.minTemperature),
    maxTemperature: session.number(SESSION.maxTemperature),
  });
  fields.setText("Exit position", exit && `${exit.latitude.toFixed(6)}, ${exit.longitude.toFixed(6)}`);
}

/** Reads what the file says of the whole dive. */
export function readSummary(file: FitFile, mode: DiveMode | undefined, fields: FieldCache): void {
  const start = startTime(file);
  const offset = utcOffset(file);
  if (start !== undefined) {
    // With no word on the time zone, UTC is the only clock there is.
    fields.set({ start: wallClockFromSeconds(FIT_EPOCH + start + (offset ?? 0)), utcOffset: offset });
  }
  fields.setText("Activity", file.first(MESSAGE.sport)?.text(SPORT.name));
  const session = file.first(MESSAGE.session);
  if (session) readSession(session, fields);
  const settings = file.first(MESSAGE.diveSettings);
  if (settings) readSettings(settings, mode, fields);

  const summaries = file.all(MESSAGE.summary);
  const summary =
    summaries.find((one) => one.number(SUMMARY.subject) === MESSAGE.session) ?? summaries.at(-1);
  if (!summary) return;
  const duration = summary.number(SUMMARY.bottomTime, 1000);
  fields.set({
    number: summary.number(SUMMARY.number) || undefined,
    duration: duration && Math.floor(duration),
    maxDepth: summary.number(SUMMARY.maxDepth, 1000),
    avgDepth: summary.number(SUMMARY.avgDepth, 1000) || undefined,
  });
  setQuantities(fields, summary, SUMMARY_TEXTS);
  const descents = summaries.filter((one) => one.number(SUMMARY.subject) === MESSAGE.lap).length;
  if (mode === "freedive" && descents > 0) fields.setText("Descents", String(descents));
}
