import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface FieldProps<Value> {
  label: string;
  /** The name for screen readers, where the visible label repeats from row to row. */
  fullLabel?: string;
  /** A tooltip. */
  hint?: string;
  value: Value;
  disabled?: boolean;
  onChange: (value: Value) => void;
}

interface LabelledProps {
  id: string;
  label: string;
  unit?: string;
  hint?: string;
  children: ComponentChildren;
}

export function Labelled({ id, label, unit, hint, children }: LabelledProps) {
  return (
    <div class="field" title={hint}>
      <label for={id}>
        {label}
        {unit && <span class="unit"> {unit}</span>}
      </label>
      {children}
    </div>
  );
}

interface InputProps extends FieldProps<string> {
  unit?: string;
  type?: "text" | "number";
  inputMode?: "decimal" | "text";
  min?: number;
  max?: number;
  step?: number;
  placeholder?: string;
  isInvalid?: boolean;
}

export function Input({ label, fullLabel, hint, unit, isInvalid, onChange, type, ...input }: InputProps) {
  const id = useId();
  return (
    <Labelled {...{ id, label, unit, hint }}>
      <input
        {...input}
        {...(type === "number" ? { type } : { type: "text" })}
        id={id}
        title={hint}
        autocomplete="off"
        aria-label={fullLabel}
        aria-invalid={isInvalid}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </Labelled>
  );
}

export interface Choice<Value extends string> {
  readonly value: Value;
  readonly label: string;
}

export const choicesOf = <Value extends string>(values: readonly Value[]): Choice<Value>[] =>
  values.map((value) => ({ value, label: value }));

type SelectProps<Value extends string> = FieldProps<Value> & { choices: readonly Choice<Value>[] };

export function Select<Value extends string>(props: SelectProps<Value>) {
  const { label, fullLabel, hint, value, disabled, choices, onChange } = props;
  const id = useId();
  return (
    <Labelled {...{ id, label, hint }}>
      <select
        {...{ id, value, disabled }}
        title={hint}
        aria-label={fullLabel}
        onChange={({ currentTarget }) => {
          const choice = choices[currentTarget.selectedIndex];
          if (choice) onChange(choice.value);
        }}
      >
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

export function Checkbox({ label, hint, value, disabled, onChange }: FieldProps<boolean>) {
  return (
    <label class="checkbox" title={hint}>
      <input
        type="checkbox"
        title={hint}
        checked={value}
        disabled={disabled}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {label}
    </label>
  );
}

/** Radio buttons that look like one row of buttons. */
export function Segments<Value extends string>({ label, value, choices, onChange }: SelectProps<Value>) {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {choices.map((choice) => (
        <label key={choice.value}>
          <input
            type="radio"
            name={name}
            checked={choice.value === value}
            onChange={() => onChange(choice.value)}
          />
          {choice.label}
        </label>
      ))}
    </div>
  );
}

export function Problem({ text }: { text?: string }) {
  return text === undefined ? null : (
    <p class="problem" role="alert">
      {text}
    </p>
  );
}
