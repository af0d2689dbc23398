import type { ActionOfType, UndoAction, UndoStep } from "./action.js";

/**
 * The words for menus and buttons, in one language.
 *
 * @example
 * const german: UndoLabels<UndoAction<"delete">> = {
 *   actions: { delete: ({ items }) => `${items.length} Notizen löschen` },
 *   undo: (step) => `${step} rückgängig machen`,
 *   redo: (step) => `${step} wiederholen`,
 * };
 */
export interface UndoLabels<Action extends UndoAction> {
  /** Names each type of action: `"delete 3 notes"`. */
  readonly actions: { readonly [Type in Action["type"]]: (action: ActionOfType<Action, Type>) => string };
  /** Words the undoing of a named step. The default puts `"Undo "` in front. */
  readonly undo?: (step: string) => string;
  /** Words the redoing of a named step. The default puts `"Redo "` in front. */
  readonly redo?: (step: string) => string;
  /** Names a step of several actions. The default is `"4 changes"`. */
  readonly transaction?: (actions: UndoStep<Action>) => string;
}

function nameOf<Action extends UndoAction>(step: UndoStep<Action>, labels?: UndoLabels<Action>): string {
  const [action] = step;
  if (action === undefined || step.length > 1) return labels?.transaction?.(step) ?? `${step.length} changes`;
  const type: Action["type"] = action.type;
  return labels?.actions[type](action) ?? type;
}

export function labelOf<Action extends UndoAction>(
  direction: "undo" | "redo",
  step: UndoStep<Action>,
  labels?: UndoLabels<Action>,
): string {
  const name = nameOf(step, labels);
  return labels?.[direction]?.(name) ?? `${direction === "undo" ? "Undo" : "Redo"} ${name}`;
}
