import type { UndoCommand, UndoCommands } from "@dive/undo";
import { isEqual } from "../merge/is-equal.js";
import type { LogbookChange } from "./actions.js";
import { applyPatch, type Patch } from "./patch.js";
import { type LogbookState, readState } from "./state.js";

/** An edit with all that it did to the document, side effects such as a new site included. */
export interface LogbookAction extends LogbookChange {
  /** In the order they were made. There are several where quick edits have merged. */
  readonly patches: readonly Patch[];
}

function patched(
  state: LogbookState,
  { items, patches }: LogbookAction,
  side: "before" | "after",
): LogbookState {
  const inOrder = side === "after" ? patches : patches.toReversed();
  const document = inOrder.reduce((tree, patch) => applyPatch(tree, patch, side), state.document);
  return readState(document, state, new Set(items.flatMap((item) => item[side]?.id ?? [])));
}

/** Every kind of edit is undone by its patches, so that none can forget a side effect. */
const patching: Omit<UndoCommand<LogbookState, LogbookAction>, "merge"> = {
  redo: (state, action) => patched(state, action, "after"),
  undo: (state, action) => patched(state, action, "before"),
};

function mergeEdits<Action extends LogbookAction>(earlier: Action, later: Action): Action | undefined {
  const idsOf = ({ items }: LogbookChange) => items.map(({ after }) => after?.id);
  if (!isEqual(earlier.fields, later.fields) || !isEqual(idsOf(earlier), idsOf(later))) return undefined;
  const items = later.items.map(({ after }, index) => ({ before: earlier.items[index]?.before, after }));
  return { ...later, items, patches: [...earlier.patches, ...later.patches] };
}

export const commands: UndoCommands<LogbookState, LogbookAction> = {
  add: patching,
  delete: patching,
  edit: { ...patching, merge: mergeEdits },
  renumber: patching,
  shift: patching,
  join: patching,
  split: patching,
  import: patching,
};
