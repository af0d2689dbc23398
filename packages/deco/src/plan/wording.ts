import { Depth, gasName, type Liters, type Meters, Volume } from "@dive/core";
import type { Source, SwitchReason } from "../ascent/diver.js";
import type { DecoSettings } from "../ascent/settings.js";

export function depthText(depth: Meters, { displayUnits }: DecoSettings): string {
  return Depth.fromMeters(depth).format(displayUnits);
}

export function volumeText(liters: Liters, { displayUnits }: DecoSettings): string {
  return displayUnits === "metric"
    ? `${Math.round(liters)} L`
    : Volume.fromLiters(liters).format(displayUnits);
}

export function sourceText({ gas, setpoint }: Pick<Source, "gas"> & { readonly setpoint?: number }): string {
  return setpoint ? `${gasName(gas)} at setpoint ${setpoint}` : gasName(gas);
}

/** Why a switch is at its depth. On a descent it is the travel gas that sets the limit. */
export function switchText(reason: SwitchReason, isDescending: boolean, settings: DecoSettings): string {
  switch (reason) {
    case "entered":
      return "as entered";
    case "switch-depth":
      return "its switch depth is reached";
    case "max-ppo2":
      return isDescending
        ? `the travel gas goes no deeper within ppO2 ${settings.maxPpO2}`
        : `the first stop depth of the ascent within ppO2 ${settings.decoPpO2}`;
    case "max-end":
      return isDescending
        ? `the travel gas goes no deeper within END ${depthText(settings.maxEnd, settings)}`
        : `the first stop depth of the ascent within END ${depthText(settings.maxEnd, settings)}`;
    case "min-ppo2":
      return `ppO2 must not fall below ${Math.max(settings.minPpO2, settings.absoluteMinPpO2)}`;
    case "bailout":
      return "bailout to the richest gas that is usable here";
    case "deco-setpoint":
      return "the setpoint for the ascent";
    case "oxygen-break":
      return "a break from oxygen";
    case "break-over":
      return "the break is over";
  }
}
