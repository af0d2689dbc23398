import { type Dive, gasName, omitAbsent, summarizeDive, type Tank, type UnitSystem } from "@dive/core";
import type { Logbook } from "@dive/logbook";
import { attempt } from "../controls/attempt.js";
import { Select } from "../controls/fields.js";
import { Icon } from "../controls/icon.js";
import type { Notify } from "../controls/notices.js";
import { CYLINDERS, MEASURES, numberText } from "../measures.js";
import { DraftField } from "./draft-field.js";
import { measuredText, measuredValue } from "./editable-fields.js";

interface TanksProps {
  logbook: Logbook;
  dive: Dive;
  units: UnitSystem;
  notify: Notify;
}

const PRESSURES = [
  ["Start pressure", "startPressure"],
  ["End pressure", "endPressure"],
] as const;

function sizeChoices({ volume }: Tank) {
  const common = CYLINDERS.map((cylinder) => ({ value: String(cylinder.volume), label: cylinder.name }));
  if (common.some(({ value }) => value === String(volume))) return common;
  return [{ value: String(volume), label: volume ? `${numberText(volume)} L` : "Unknown" }, ...common];
}

/** A tank's size and pressures, which give the dive its SAC. */
export function Tanks({ logbook, dive, units, notify }: TanksProps) {
  const { pressure } = MEASURES[units];
  const measured = summarizeDive(dive).tanks;
  const change = (index: number, values: Tank) =>
    logbook.editDives([dive.id], {
      tanks: dive.tanks.toSpliced(index, 1, omitAbsent({ ...dive.tanks[index], ...values })),
    });
  const changeOrTell = (index: number, values: Tank) => {
    const { error } = attempt(() => change(index, values));
    if (error !== undefined) notify({ text: error, isError: true });
  };
  return (
    <section class="card tanks" aria-label="Tanks">
      {dive.tanks.map((tank, index) => {
        const name = `Tank ${index + 1}`;
        const gas = tank.gas === undefined ? undefined : dive.gases[tank.gas];
        return (
          <div key={name} class="tank">
            <Select
              label={[name, tank.name, gas && gasName(gas)].filter(Boolean).join(" · ")}
              fullLabel={`${name} size`}
              choices={sizeChoices(tank)}
              value={String(tank.volume)}
              onChange={(volume) => changeOrTell(index, { volume: Number(volume) })}
            />
            {PRESSURES.map(([label, key]) => (
              <DraftField
                key={`${key} ${units}`}
                label={label.replace(" pressure", "")}
                fullLabel={`${name} ${label.toLowerCase()}`}
                unit={pressure.unit}
                kind="decimal"
                value={measuredText(measured[index]?.[key], pressure)}
                onCommit={(text) => change(index, { [key]: measuredValue(text, pressure) })}
              />
            ))}
          </div>
        );
      })}
      {dive.tanks.length === 0 && (
        <button type="button" class="quiet" onClick={() => changeOrTell(0, { volume: 12 })}>
          <Icon name="plus" /> Add a tank
        </button>
      )}
    </section>
  );
}
