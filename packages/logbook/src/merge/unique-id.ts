import { type Dive, diveId } from "@dive/core";

/** Gives out ids that no dive has yet. Two files may use one id for different dives. */
export class UniqueIds {
  readonly #taken: Set<string>;
  readonly #attempts = new Map<string, number>();

  constructor(dives: readonly Dive[]) {
    this.#taken = new Set(dives.map(({ id }) => id));
  }

  /** The dive itself if its id is free, else a copy with a new one. */
  claim(dive: Dive): Dive {
    let { id } = dive;
    while (this.#taken.has(id)) {
      const attempt = (this.#attempts.get(dive.id) ?? 0) + 1;
      this.#attempts.set(dive.id, attempt);
      id = diveId(dive.id, dive.start, attempt);
    }
    this.#taken.add(id);
    return id === dive.id ? dive : { ...dive, id };
  }
}
