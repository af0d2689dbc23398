import { gasName } from "@dive/core";
import { decoModelName, NOT_VALIDATED, ndlTable } from "@dive/deco";
import { UsageError } from "../../../errors.js";
import { formatJson } from "../../../output.js";
import type { Beginning } from "../input/earlier-dives.js";
import type { PlanFlags } from "../input/flags.js";
import { readDepth } from "../input/quantities.js";
import type { Request } from "../input/request.js";
import { readBottomTank, readSetpoint } from "../input/short-form.js";
import { endingOf } from "./formats.js";
import { intervalText, ndlText } from "./text.js";

const FEET = [30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140];

export function noStopTable(request: Request, beginning: Beginning, flags: PlanFlags): string {
  const { previous, hasArrived, doubts } = beginning;
  const form = flags.json ? "json" : endingOf(flags.output);
  if (form !== undefined && form !== "json") throw new UsageError("--ndl is written as text or JSON only");
  if (request.dives.length > 0) throw new UsageError("--ndl takes no dive, only --gas and the settings");
  const { model = "zhl16c", gfLow = 0.3, gfHigh = 0.8, ...rest } = request.settings;
  if (model === "vpmb") throw new UsageError("--ndl needs a Bühlmann model");
  const { surfacePressure, waterDensity, descentRate, maxPpO2 } = rest;
  const { o2, he = 0 } = readBottomTank(flags);
  const gas = { o2, he };
  const setpoint = readSetpoint(flags);
  const depths = request.units === "imperial" ? FEET.map((feet) => readDepth(`${feet}ft`, "")) : undefined;
  const settings = { model, gfLow, gfHigh, surfacePressure, waterDensity, descentRate, maxPpO2 };
  const rows = ndlTable({ ...settings, gas, setpoint, depths, previous });
  if (form === "json") {
    const warnings = doubts.map((message) => ({ code: "previous-dive", message }));
    const surfaceInterval = previous?.surfaceInterval;
    return formatJson({
      version: 1,
      notice: NOT_VALIDATED,
      gas,
      setpoint,
      ...settings,
      surfaceInterval,
      rows,
      warnings,
    });
  }
  const heading = [
    gasName(gas),
    setpoint && `setpoint ${setpoint}`,
    decoModelName({ ...settings, conservatism: 0 }),
    waterDensity && `water ${Math.round(waterDensity)} kg/m³`,
    surfacePressure && `surface ${surfacePressure.toFixed(3)} bar`,
    previous && intervalText(previous.surfaceInterval, hasArrived),
  ];
  return ndlText(rows, heading.filter(Boolean).join(", "), request.units, doubts);
}
