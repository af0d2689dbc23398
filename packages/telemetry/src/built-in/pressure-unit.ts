import type { ChoiceParameter } from "../plugin/parameter.js";
import { defineDivePlugin, type TelemetryPlugin } from "../plugin/plugin.js";
import { success } from "../plugin/result.js";

const description = "Show tank pressures in this unit, whatever the other units are.";

/** Chooses the unit of the four tank columns. Words such as `AI is off` pass through. */
export const pressureUnitPlugin: TelemetryPlugin<{
  /** `"default"` leaves the unit to the table's unit system. */
  readonly unit: ChoiceParameter<"default" | "psi" | "bar">;
}> = /* @__PURE__ */ defineDivePlugin({
  id: "core.enforce-pressure-unit",
  name: "Pressure unit",
  description,
  parameters: {
    unit: {
      type: "choice",
      name: "Pressure unit",
      description,
      choices: ["default", "psi", "bar"],
      default: "default",
      flag: "pressure-unit",
      short: "p",
    },
  },
  isOff: ({ unit }) => unit === "default",
  transform: (dive, { unit }) => success(unit === "default" ? dive : { ...dive, pressureUnit: unit }),
});
