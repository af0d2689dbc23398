import type { ActionOfType, UndoAction, UndoCommand, UndoCommands, UndoStep } from "./action.js";
import { checkHistory, type UndoHistory } from "./history.js";
import { labelOf, type UndoLabels } from "./labels.js";
import type { UndoOptions, UndoSnapshot } from "./options.js";
import { refusal } from "./refusal.js";
import { Timeline } from "./timeline.js";

/**
 * An immutable state and a ring of the steps that led to it. If a handler throws, both stay as they were.
 *
 * @example
 * const buffer = new UndoBuffer<string, UndoAction<"rename", string>>("Draft", {
 *   rename: {
 *     redo: (title, { items }) => items[0]?.after ?? title,
 *     undo: (title, { items }) => items[0]?.before ?? title,
 *   },
 * });
 * buffer.execute({ type: "rename", items: [{ before: "Draft", after: "Final" }] });
 * buffer.undo();
 * buffer.state; // "Draft"
 */
export class UndoBuffer<State, Action extends UndoAction> {
  readonly #commands: UndoCommands<State, Action>;
  readonly #timeline: Timeline<Action>;
  readonly #listeners = new Set<() => void>();
  readonly #now: (() => number) | undefined;
  readonly #mergeWindow: number;
  #labels: UndoLabels<Action> | undefined;
  #state: State;
  #snapshot: UndoSnapshot<State> | undefined;
  #transaction: { state: State; readonly actions: Action[] } | undefined;
  #isInHandler = false;
  /** When the newest step was executed, for as long as another action may merge into it. */
  #mergeableSince: number | undefined;

  /** The initial state counts as saved, unless a stored history says otherwise. */
  constructor(state: State, commands: UndoCommands<State, Action>, options: UndoOptions<Action> = {}) {
    const { capacity = 100, mergeWindow = 1000, history } = options;
    if (!Number.isSafeInteger(capacity) || capacity < 1) {
      throw refusal("invalid-input", `Expected a capacity of 1 or more whole steps, got ${capacity}`);
    }
    if (history !== undefined) checkHistory(history, commands);
    this.#state = state;
    this.#commands = commands;
    this.#timeline = new Timeline(capacity, history);
    this.#labels = options.labels;
    this.#now = options.now;
    this.#mergeWindow = mergeWindow;
  }

  /** The state, with what a running transaction has done so far. */
  get state(): State {
    return this.#transaction ? this.#transaction.state : this.#state;
  }

  /** Whether there is a step to undo. */
  get canUndo(): boolean {
    return this.#timeline.undoStep !== undefined;
  }

  /** Whether there is a step to redo. */
  get canRedo(): boolean {
    return this.#timeline.redoStep !== undefined;
  }

  /** Such as `"Undo delete 3 notes"`, if there is a step to undo. */
  get undoLabel(): string | undefined {
    const step = this.#timeline.undoStep;
    return step && labelOf("undo", step, this.#labels);
  }

  /** Such as `"Redo delete 3 notes"`, if there is a step to redo. */
  get redoLabel(): string | undefined {
    const step = this.#timeline.redoStep;
    return step && labelOf("redo", step, this.#labels);
  }

  /** Whether there are unsaved changes. Undoing back to the saved state makes it false again. */
  get isModified(): boolean {
    return this.#timeline.revision !== this.#timeline.savedRevision;
  }

  /** Does an action and records it. The steps that could be redone are dropped. */
  execute(action: Action): void {
    this.#refuseInHandler("execute");
    const command = this.#commandFor(action);
    if (action.items.length === 0) return;
    const state = this.#runHandlers(() => command.redo(this.state, action));
    if (this.#transaction) {
      this.#transaction.state = state;
      this.#transaction.actions.push(action);
      return;
    }
    const time = this.#now?.();
    const merged = this.#mergeWithNewest(action, time);
    if (merged) this.#timeline.move(-1);
    this.#timeline.record([merged ?? action]);
    this.#commit(state, time);
  }

  /** Takes back the newest step and returns it. With nothing to undo it does nothing. */
  readonly undo = (): UndoStep<Action> | undefined => this.#travel("undo");

  /** Does the last undone step again and returns it. With nothing to redo it does nothing. */
  readonly redo = (): UndoStep<Action> | undefined => this.#travel("redo");

  /** Makes one step of all that `work` executes, or nothing if it throws. It may nest, but not be async. */
  transaction<Result>(work: () => Result): Result {
    this.#refuseInHandler("transaction");
    const outer = this.#transaction;
    const own = { state: this.state, actions: [] as Action[] };
    this.#transaction = own;
    let result: Result;
    try {
      result = work();
    } finally {
      this.#transaction = outer;
    }
    if (result instanceof Promise) {
      throw refusal("invalid-input", "A transaction cannot be async: await first, then start it");
    }
    if (outer) {
      outer.state = own.state;
      for (const action of own.actions) outer.actions.push(action);
    } else if (own.actions.length > 0) {
      this.#timeline.record(own.actions);
      this.#commit(own.state);
    }
    return result;
  }

  /** Keeps the next action from merging into the newest step, as when a text field loses the focus. */
  endStep(): void {
    this.#mergeableSince = undefined;
  }

  /** Marks the state as saved. After a save that took time, pass the `revision` of the snapshot that was saved. */
  markSaved(revision: number = this.#timeline.revision): void {
    this.#requireIdle("markSaved");
    if (revision === this.#timeline.savedRevision) return;
    this.#timeline.savedRevision = revision;
    this.#notify();
  }

  /** Forgets all steps and keeps the state. */
  clearHistory(): void {
    this.#requireIdle("clearHistory");
    if (!this.canUndo && !this.canRedo) return;
    this.#timeline.clear();
    this.#commit(this.#state);
  }

  /** Changes the language of the labels. */
  setLabels(labels: UndoLabels<Action>): void {
    this.#requireIdle("setLabels");
    this.#labels = labels;
    this.#notify();
  }

  /** The steps as plain data, for the `history` option of a later buffer. */
  exportHistory(): UndoHistory<Action> {
    this.#requireIdle("exportHistory");
    return this.#timeline.toHistory();
  }

  /** Calls `listener` after every change, until the returned function is called. It needs no `this`. */
  readonly subscribe = (listener: () => void): (() => void) => {
    // Wrapped, so that two subscriptions of one function end separately.
    const subscription = () => listener();
    this.#listeners.add(subscription);
    return () => void this.#listeners.delete(subscription);
  };

  /** All that a view shows, for `useSyncExternalStore(buffer.subscribe, buffer.getSnapshot)`. */
  readonly getSnapshot = (): UndoSnapshot<State> => {
    if (this.#snapshot) return this.#snapshot;
    const { canUndo, canRedo, undoLabel, redoLabel, isModified } = this;
    this.#snapshot = {
      state: this.#state,
      canUndo,
      canRedo,
      ...(undoLabel !== undefined && { undoLabel }),
      ...(redoLabel !== undefined && { redoLabel }),
      isModified,
      revision: this.#timeline.revision,
    };
    return this.#snapshot;
  };

  #commandFor(action: Action): UndoCommand<State, ActionOfType<Action, Action["type"]>> {
    const type: Action["type"] = action.type;
    if (Object.hasOwn(this.#commands, type)) return this.#commands[type];
    const types = Object.keys(this.#commands).join(", ");
    throw refusal("invalid-input", `Expected an action of type ${types}, got "${type}"`);
  }

  #mergeWithNewest(action: Action, time: number | undefined): Action | undefined {
    if (time === undefined || this.#mergeableSince === undefined) return undefined;
    const [earlier] = this.#timeline.undoStep ?? [];
    const isQuick = Math.abs(time - this.#mergeableSince) <= this.#mergeWindow;
    if (!isQuick || earlier?.type !== action.type) return undefined;
    return this.#runHandlers(() => this.#commandFor(action).merge?.(earlier, action));
  }

  #travel(direction: "undo" | "redo"): UndoStep<Action> | undefined {
    this.#requireIdle(direction);
    const isUndo = direction === "undo";
    const step = isUndo ? this.#timeline.undoStep : this.#timeline.redoStep;
    if (step === undefined) return undefined;
    const apply = (state: State, action: Action) => this.#commandFor(action)[direction](state, action);
    const state = this.#runHandlers(() =>
      isUndo ? step.reduceRight(apply, this.#state) : step.reduce(apply, this.#state),
    );
    this.#timeline.move(isUndo ? -1 : 1);
    this.#commit(state);
    return step;
  }

  #runHandlers<Result>(work: () => Result): Result {
    this.#isInHandler = true;
    try {
      return work();
    } finally {
      this.#isInHandler = false;
    }
  }

  #refuseInHandler(method: string): void {
    if (this.#isInHandler) throw refusal("invalid-input", `A command's handler cannot call ${method}()`);
  }

  #requireIdle(method: string): void {
    this.#refuseInHandler(method);
    if (this.#transaction) throw refusal("invalid-input", `${method}() cannot be called in a transaction`);
  }

  #commit(state: State, mergeableSince?: number): void {
    this.#state = state;
    this.#mergeableSince = mergeableSince;
    this.#notify();
  }

  /** A listener that throws does not keep the others from hearing of the change. */
  #notify(): void {
    this.#snapshot = undefined;
    const failures: unknown[] = [];
    for (const listener of [...this.#listeners]) {
      try {
        if (this.#listeners.has(listener)) listener();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }
}
