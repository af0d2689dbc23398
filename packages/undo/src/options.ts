import type { UndoAction } from "./action.js";
import type { UndoHistory } from "./history.js";
import type { UndoLabels } from "./labels.js";

/** Settings of an {@link UndoBuffer}. */
export interface UndoOptions<Action extends UndoAction> {
  /** How many steps are kept. The default is 100. */
  readonly capacity?: number;
  /** The words for `undoLabel` and `redoLabel`. Without them an action is named by its type. */
  readonly labels?: UndoLabels<Action>;
  /** A clock in milliseconds, such as `Date.now`. Quick edits merge only if there is one. */
  readonly now?: () => number;
  /** The longest pause between two actions that merge, in milliseconds. The default is 1000. */
  readonly mergeWindow?: number;
  /** Stored steps to go on from. They must have been stored together with the initial state. */
  readonly history?: UndoHistory<Action>;
}

/** All that a view shows. It stays the same object until something changes. */
export interface UndoSnapshot<State> {
  /** The state. */
  readonly state: State;
  /** Whether there is a step to undo. */
  readonly canUndo: boolean;
  /** Whether there is a step to redo. */
  readonly canRedo: boolean;
  /** Such as `"Undo delete 3 notes"`. Absent with nothing to undo. */
  readonly undoLabel?: string;
  /** Such as `"Redo delete 3 notes"`. Absent with nothing to redo. */
  readonly redoLabel?: string;
  /** Whether there are unsaved changes. */
  readonly isModified: boolean;
  /** Names this state within its buffer, for `markSaved`. */
  readonly revision: number;
}
