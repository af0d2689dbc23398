import type { UndoAction, UndoStep } from "./action.js";
import type { UndoHistory } from "./history.js";
import { Ring } from "./ring.js";

interface Entry<Action extends UndoAction> {
  readonly step: UndoStep<Action>;
  /** Names the state after this step. Unlike a position, it stays true when old steps are forgotten. */
  readonly revision: number;
}

/** The steps, how many of them are done, and which state was saved. */
export class Timeline<Action extends UndoAction> {
  savedRevision: number | undefined = 0;
  readonly #entries: Ring<Entry<Action>>;
  #done = 0;
  #oldestRevision = 0;
  #newestRevision = 0;

  constructor(capacity: number, history?: UndoHistory<Action>) {
    this.#entries = new Ring(capacity);
    if (history === undefined) return;
    // Where a longer history has to be cut, steps to undo are worth more than steps to redo.
    const kept = history.steps.slice(0, Math.max(history.position, capacity));
    for (const step of kept) this.record(step);
    this.#done -= kept.length - history.position;
    // So far, revisions and stored positions count alike.
    const { savedPosition } = history;
    this.savedRevision =
      savedPosition !== undefined && savedPosition <= kept.length ? savedPosition : undefined;
  }

  get undoStep(): UndoStep<Action> | undefined {
    return this.#entries.at(this.#done - 1)?.step;
  }

  get redoStep(): UndoStep<Action> | undefined {
    return this.#entries.at(this.#done)?.step;
  }

  get revision(): number {
    return this.#entries.at(this.#done - 1)?.revision ?? this.#oldestRevision;
  }

  move(steps: 1 | -1): void {
    this.#done += steps;
  }

  record(step: UndoStep<Action>): void {
    this.#entries.truncate(this.#done);
    const evicted = this.#entries.push({ step, revision: ++this.#newestRevision });
    if (evicted) this.#oldestRevision = evicted.revision;
    this.#done = this.#entries.length;
  }

  clear(): void {
    this.#oldestRevision = this.revision;
    this.#entries.truncate(0);
    this.#done = 0;
  }

  toHistory(): UndoHistory<Action> {
    const entries = this.#entries.toArray();
    const revisions = [this.#oldestRevision, ...entries.map(({ revision }) => revision)];
    const savedPosition = revisions.indexOf(this.savedRevision ?? -1);
    const steps = entries.map(({ step }) => step);
    return { version: 1, steps, position: this.#done, ...(savedPosition >= 0 && { savedPosition }) };
  }
}
