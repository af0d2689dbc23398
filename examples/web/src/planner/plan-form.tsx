import type { UnitSystem } from "@dive/core";
import { Checkbox, Input, Select } from "../controls/fields.js";
import { Icon } from "../controls/icon.js";
import { CYLINDERS, MEASURES, type Quantity } from "../measures.js";
import { type Draft, type Entry, entryText, NEW_TANK, withoutTank } from "./draft.js";

interface PlanFormProps {
  draft: Draft;
  units: UnitSystem;
  /** The path of the plan's field that is at fault. */
  faultyField?: string;
  onChange: (draft: Draft) => void;
}

const SIZES = CYLINDERS.map(({ name, volume }) => ({ value: String(volume), label: name }));
const MODELS = [
  { value: "zhl16c", label: "ZHL-16C" },
  { value: "vpmb", label: "VPM-B" },
];

/** The properties of inputs for plain and for measured numbers. */
function bindings({ units, faultyField }: PlanFormProps) {
  const plain = (field: string, value: string, onChange: (text: string) => void) =>
    ({ value, onChange, inputMode: "decimal", isInvalid: field === faultyField }) as const;
  const measured = (field: string, quantity: Quantity, entry: Entry, onChange: (entry: Entry) => void) => ({
    ...plain(field, entryText(entry, quantity, units), (text) =>
      onChange({ text, isImperial: units === "imperial" }),
    ),
    unit: MEASURES[units][quantity].unit,
  });
  return { plain, measured };
}

function RemoveButton({ name, disabled, onClick }: { name: string; disabled: boolean; onClick: () => void }) {
  return (
    <button type="button" class="quiet" aria-label={`Remove ${name}`} disabled={disabled} onClick={onClick}>
      <Icon name="close" />
    </button>
  );
}

function Levels(props: PlanFormProps) {
  const { draft, onChange } = props;
  const { plain, measured } = bindings(props);
  const setLevels = (levels: Draft["levels"]) => onChange({ ...draft, levels });
  const gases = draft.tanks.map(({ gas }, index) => ({
    value: String(index),
    label: `${index + 1}: ${gas}`,
  }));
  return (
    <section class="card stack" aria-label="Levels">
      <h2>Levels</h2>
      {draft.levels.map((level, index) => {
        const [name, path] = [`Level ${index + 1}`, `segments[${index}]`];
        const set = (change: Partial<typeof level>) =>
          setLevels(draft.levels.with(index, { ...level, ...change }));
        return (
          <div key={name} class="plan-row level">
            <Input
              label="Depth"
              fullLabel={`${name} depth`}
              {...measured(`${path}.depth`, "depth", level.depth, (depth) => set({ depth }))}
            />
            <Input
              label="Time"
              unit="min"
              fullLabel={`${name} time`}
              {...plain(`${path}.time`, level.minutes, (minutes) => set({ minutes }))}
            />
            <Select
              label="Tank"
              fullLabel={`${name} tank`}
              choices={gases}
              value={String(level.tank)}
              onChange={(tank) => set({ tank: Number(tank) })}
            />
            <Input
              label="Setpoint"
              fullLabel={`${name} setpoint`}
              placeholder="OC"
              hint="A rebreather's ppO2 in bar. Leave it empty for open circuit."
              {...plain(`${path}.setpoint`, level.setpoint, (setpoint) => set({ setpoint }))}
            />
            <RemoveButton
              name={name}
              disabled={draft.levels.length === 1}
              onClick={() => setLevels(draft.levels.toSpliced(index, 1))}
            />
          </div>
        );
      })}
      <button
        type="button"
        class="quiet"
        onClick={() => setLevels([...draft.levels, ...draft.levels.slice(-1)])}
      >
        <Icon name="plus" /> Add a level
      </button>
    </section>
  );
}

function Tanks(props: PlanFormProps) {
  const { draft, onChange } = props;
  const { plain, measured } = bindings(props);
  return (
    <section class="card stack" aria-label="Tanks">
      <h2>Tanks</h2>
      {draft.tanks.map((tank, index) => {
        const [name, path] = [`Tank ${index + 1}`, `tanks[${index}]`];
        const set = (change: Partial<typeof tank>) =>
          onChange({ ...draft, tanks: draft.tanks.with(index, { ...tank, ...change }) });
        return (
          <div key={name} class="plan-row">
            <Input
              label="Gas"
              fullLabel={`${name} gas`}
              hint="Such as air, EAN32, 18/45 or oxygen"
              {...plain(`${path}.o2`, tank.gas, (gas) => set({ gas }))}
              inputMode="text"
            />
            <Select
              label="Size"
              fullLabel={`${name} size`}
              choices={SIZES}
              value={String(tank.volume)}
              onChange={(volume) => set({ volume: Number(volume) })}
            />
            <Input
              label="Fill"
              fullLabel={`${name} fill`}
              {...measured(`${path}.pressure`, "pressure", tank.pressure, (pressure) => set({ pressure }))}
            />
            <RemoveButton
              name={name}
              disabled={draft.levels.some((level) => level.tank === index)}
              onClick={() => onChange(withoutTank(draft, index))}
            />
          </div>
        );
      })}
      <button
        type="button"
        class="quiet"
        onClick={() => onChange({ ...draft, tanks: [...draft.tanks, NEW_TANK] })}
      >
        <Icon name="plus" /> Add a tank
      </button>
    </section>
  );
}

function Settings(props: PlanFormProps) {
  const { draft, units, onChange } = props;
  const { plain, measured } = bindings(props);
  const set = (change: Partial<Draft>) => onChange({ ...draft, ...change });
  const text = (key: "gfLow" | "gfHigh" | "conservatism") =>
    plain(key, draft[key], (value) => set({ [key]: value }));
  const entry = (
    key: `${"descent" | "ascent"}Rate` | `${"bottom" | "deco"}Consumption` | "altitude",
    quantity: Quantity,
  ) => measured(key, quantity, draft[key], (value) => set({ [key]: value }));
  const rate = `${MEASURES[units].depth.unit}/min`;
  return (
    <section class="card stack" aria-label="Settings">
      <h2>Settings</h2>
      <div class="pair">
        <Select
          label="Model"
          choices={MODELS}
          value={draft.isVpm ? "vpmb" : "zhl16c"}
          onChange={(model) => set({ isVpm: model === "vpmb" })}
        />
        {draft.isVpm ? (
          <Input label="Conservatism" unit="0 to 4" {...text("conservatism")} />
        ) : (
          <div class="pair">
            <Input label="GF low" {...text("gfLow")} />
            <Input label="GF high" {...text("gfHigh")} />
          </div>
        )}
        <Input label="Descent" {...entry("descentRate", "depth")} unit={rate} />
        <Input label="Ascent" {...entry("ascentRate", "depth")} unit={rate} />
        <Input label="Bottom SAC" {...entry("bottomConsumption", "consumption")} />
        <Input label="Deco SAC" {...entry("decoConsumption", "consumption")} />
        <Input label="Altitude" {...entry("altitude", "depth")} />
        <div>
          <Checkbox
            label="Fresh water"
            value={draft.isFreshWater}
            onChange={(isFreshWater) => set({ isFreshWater })}
          />
          <Checkbox
            label="Safety stop"
            value={draft.hasSafetyStop}
            onChange={(hasSafetyStop) => set({ hasSafetyStop })}
          />
          <Checkbox
            label={`Last stop at ${units === "metric" ? "6 m" : "20 ft"}`}
            value={draft.isLastStopDeep}
            onChange={(isLastStopDeep) => set({ isLastStopDeep })}
          />
        </div>
      </div>
    </section>
  );
}

export function PlanForm(props: PlanFormProps) {
  return (
    <div class="stack">
      <Levels {...props} />
      <Tanks {...props} />
      <Settings {...props} />
    </div>
  );
}
