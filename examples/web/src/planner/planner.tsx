import type { UnitSystem } from "@dive/core";
import { NOT_VALIDATED } from "@dive/deco";
import { useMemo } from "preact/hooks";
import { Problem } from "../controls/fields.js";
import { usePreference } from "../storage/use-preference.js";
import { FIRST_DRAFT } from "./draft.js";
import { planDraft } from "./plan-draft.js";
import { PlanForm } from "./plan-form.js";
import { ScheduleView } from "./schedule-view.js";

export function Planner({ units }: { units: UnitSystem }) {
  const [draft, setDraft] = usePreference("plan", FIRST_DRAFT);
  // Planned in the same render as the form, so a schedule cannot outlive the input that it came from.
  const { schedule, problem, field } = useMemo(() => planDraft(draft, units), [draft, units]);
  return (
    <main class="planner">
      <p class="caution" role="note">
        {NOT_VALIDATED}
      </p>
      <div class="columns">
        <PlanForm draft={draft} units={units} faultyField={field} onChange={setDraft} />
        {schedule ? (
          <ScheduleView schedule={schedule} units={units} />
        ) : (
          <div class="no-schedule stack">
            <h1>No schedule</h1>
            <Problem text={problem} />
          </div>
        )}
      </div>
    </main>
  );
}
