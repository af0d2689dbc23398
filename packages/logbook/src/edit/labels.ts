import type { UndoLabels } from "@dive/undo";
import { isRecord } from "../merge/is-equal.js";
import type { LogbookChange } from "./actions.js";

function dives({ items }: LogbookChange): string {
  return items.length === 1 ? "1 dive" : `${items.length} dives`;
}

function importedDives(changes: readonly LogbookChange[]): string {
  const ids = new Set(changes.flatMap(({ items }) => items.map(({ after }) => after?.id)));
  return `import ${ids.size} ${ids.size === 1 ? "dive" : "dives"}`;
}

/** The English names of edits, such as `"delete 3 dives"`. Pass a translated copy as the `labels` option. */
export const logbookLabels: UndoLabels<LogbookChange> = {
  actions: {
    add: (change) => `add ${dives(change)}`,
    delete: (change) => `delete ${dives(change)}`,
    edit: (change) => `edit ${dives(change)}`,
    renumber: (change) => `renumber ${dives(change)}`,
    shift: (change) => `shift the time of ${dives(change)}`,
    join: (change) => `join ${dives(change)}`,
    split: () => "split a dive",
    import: (change) => importedDives([change]),
  },
  transaction: (changes) =>
    changes.every(({ type }) => type === "import") ? importedDives(changes) : `${changes.length} changes`,
};

export function describeStep(changes: readonly LogbookChange[]): string {
  const [change] = changes;
  if (change === undefined || changes.length > 1) return logbookLabels.transaction?.(changes) ?? "";
  const describe = logbookLabels.actions[change.type] as (change: LogbookChange) => string;
  return describe(change);
}

export function isLogbookChange(value: unknown): value is LogbookChange {
  if (!isRecord(value) || !Object.hasOwn(logbookLabels.actions, String(value.type))) return false;
  return Array.isArray(value.items) && value.items.every(isRecord);
}
