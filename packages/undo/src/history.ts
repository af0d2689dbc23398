import type { UndoAction, UndoStep } from "./action.js";
import { refusal } from "./refusal.js";

/** A buffer's steps as plain data, to be stored together with the state that they belong to. */
export interface UndoHistory<Action extends UndoAction> {
  /** The version of this layout. */
  readonly version: 1;
  /** Oldest first. */
  readonly steps: readonly UndoStep<Action>[];
  /** How many of the steps are done. The others can be redone. */
  readonly position: number;
  /** The position at which the state was saved. Absent if no undo or redo leads there. */
  readonly savedPosition?: number;
}

/** Stored data may be anything, whatever its type says. */
export function checkHistory(history: UndoHistory<UndoAction>, commands: object): void {
  const damaged = (reason: string) => refusal("format", `The undo history is damaged: ${reason}`);
  if (typeof history?.version !== "number") throw damaged("it has no version");
  if (history.version !== 1) {
    throw refusal("unsupported", `Expected an undo history of version 1, got version ${history.version}`);
  }
  const { steps, position, savedPosition = 0 } = history;
  if (!Array.isArray(steps)) throw damaged("it has no list of steps");
  for (const mark of [position, savedPosition]) {
    if (!Number.isInteger(mark) || mark < 0 || mark > steps.length) {
      throw damaged(`expected a position from 0 to ${steps.length}, got ${mark}`);
    }
  }
  for (const [index, step] of steps.entries()) {
    if (!Array.isArray(step) || step.length === 0) throw damaged(`step ${index + 1} has no actions`);
    for (const action of step) {
      if (!Array.isArray(action?.items)) throw damaged(`an action of step ${index + 1} has no items`);
      if (!Object.hasOwn(commands, action.type)) {
        throw refusal("unsupported", `The undo history holds an action of the unknown type "${action.type}"`);
      }
    }
  }
}
