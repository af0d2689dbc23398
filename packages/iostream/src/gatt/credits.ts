const FIRST_GRANT = 254;
const LOW_WATER = 32;

/** Keeps a device supplied with credits, of which each notification costs one. */
export class Credits {
  readonly #grant: (count: number) => Promise<unknown>;
  #left = 0;
  #isGranting = false;

  constructor(grant: (count: number) => Promise<unknown>) {
    this.#grant = grant;
  }

  start(): Promise<void> {
    return this.#add(FIRST_GRANT);
  }

  /** Counts a notification. It rejects if a grant that this made necessary fails. */
  async spend(): Promise<void> {
    this.#left--;
    if (this.#left <= LOW_WATER && !this.#isGranting) await this.#add(FIRST_GRANT - LOW_WATER);
  }

  async #add(count: number): Promise<void> {
    this.#isGranting = true;
    await this.#grant(count);
    this.#left += count;
    this.#isGranting = false;
    // The device may have used the grant up before its confirmation came, and then sends nothing to prompt another.
    if (this.#left <= LOW_WATER) await this.#add(FIRST_GRANT - LOW_WATER);
  }
}
