import type { Dive, UnitSystem } from "@dive/core";
import type { Logbook } from "@dive/logbook";
import { DraftField } from "./draft-field.js";
import { editableFields } from "./editable-fields.js";

interface DiveFormProps {
  logbook: Logbook;
  dives: readonly Dive[];
  units: UnitSystem;
}

export function DiveForm({ logbook, dives, units }: DiveFormProps) {
  const ids = dives.map(({ id }) => id);
  const fields = editableFields(units).filter(({ isUnique }) => !isUnique || dives.length === 1);
  return (
    <section class="card dive-form" aria-label="Edit">
      {fields.map(({ label, unit, kind, read, write }) => {
        const [value = "", ...others] = new Set(dives.map((dive) => read(dive) ?? ""));
        return (
          <DraftField
            key={`${label} ${unit}`}
            {...{ label, unit, kind }}
            value={others.length === 0 ? value : ""}
            placeholder={others.length === 0 ? undefined : "Several values"}
            onCommit={(text) => logbook.editDives(ids, (dive) => write(text, dive))}
          />
        );
      })}
    </section>
  );
}
