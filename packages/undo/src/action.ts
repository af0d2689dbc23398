/** One item that an action affects. */
export interface ItemChange<Item> {
  /** The item as it was. Absent if the action adds it. */
  readonly before?: Item;
  /** The item as it becomes. Absent if the action removes it. */
  readonly after?: Item;
}

/**
 * Something the user did, as plain data. An application's actions are a union of these, told apart by `type`.
 *
 * @example
 * type Action = UndoAction<"delete", Note> | UndoAction<"rename", string>;
 */
export interface UndoAction<Type extends string = string, Item = unknown> {
  /** Chooses the command and the label. */
  readonly type: Type;
  /** All that it affects: deleting ten items is one action. An action with no items is ignored. */
  readonly items: readonly ItemChange<Item>[];
}

/** The member of a union of actions that has the given type. */
export type ActionOfType<Action extends UndoAction, Type extends Action["type"]> = Action & {
  /** The type that was asked for. */
  readonly type: Type;
};

/** What one undo takes back: a single action, or those of a transaction in the order they were done. */
export type UndoStep<Action extends UndoAction> = readonly Action[];

/** How one type of action is done and undone. Handlers return a new state and leave the given one alone. */
export interface UndoCommand<State, Action extends UndoAction> {
  /** Does the action, the first time and on every redo. */
  redo(state: State, action: Action): State;
  /** Takes the action back. */
  undo(state: State, action: Action): State;
  /** One action with the effect of two that came in quick succession, or `undefined` to keep them apart. */
  merge?(earlier: Action, later: Action): Action | undefined;
}

/** A command for every type of action. */
export type UndoCommands<State, Action extends UndoAction> = {
  readonly [Type in Action["type"]]: UndoCommand<State, ActionOfType<Action, Type>>;
};
