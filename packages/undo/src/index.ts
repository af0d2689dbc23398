/**
 * A bounded undo buffer of typed commands, for any immutable state.
 * @module
 */
export type { ActionOfType, ItemChange, UndoAction, UndoCommand, UndoCommands, UndoStep } from "./action.js";
export type { UndoHistory } from "./history.js";
export type { UndoLabels } from "./labels.js";
export type { UndoOptions, UndoSnapshot } from "./options.js";
export { UndoBuffer } from "./undo-buffer.js";
