import type { Parameter } from "@dive/telemetry";
import { Checkbox, choicesOf, Input, Select } from "../controls/fields.js";

/** A number stays text while it is typed. */
export type ControlValue = string | boolean;

interface ParameterControlProps {
  parameter: Parameter;
  value?: ControlValue;
  onChange: (value: ControlValue) => void;
}

/** The control for any plugin's parameter. Nothing here knows a particular plugin. */
export function ParameterControl({ parameter, value, onChange }: ParameterControlProps) {
  const shared = { label: parameter.name, hint: parameter.description, onChange };
  const current = value ?? parameter.default;
  switch (parameter.type) {
    case "boolean":
      return <Checkbox {...shared} value={current === true} />;
    case "choice":
      return <Select {...shared} choices={choicesOf(parameter.choices)} value={String(current)} />;
    case "integer": {
      const { unit, min, max } = parameter;
      return <Input {...shared} {...{ unit, min, max }} type="number" value={String(current)} />;
    }
  }
}
