/** A list of fixed capacity that forgets its oldest item to make room. */
export class Ring<Item> {
  readonly #capacity: number;
  readonly #slots: (Item | undefined)[] = [];
  #oldest = 0;
  #length = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get length(): number {
    return this.#length;
  }

  /** Index 0 is the oldest item. */
  at(index: number): Item | undefined {
    return index >= 0 && index < this.#length ? this.#slots[this.#slotOf(index)] : undefined;
  }

  /** Returns the item that had to go, if the ring was full. */
  push(item: Item): Item | undefined {
    const isFull = this.#length === this.#capacity;
    const evicted = isFull ? this.at(0) : undefined;
    this.#slots[this.#slotOf(this.#length)] = item;
    if (isFull) this.#oldest = this.#slotOf(1);
    else this.#length++;
    return evicted;
  }

  /** Slots are emptied so that their items can be collected. Each item pays for that once. */
  truncate(length: number): void {
    while (this.#length > length) this.#slots[this.#slotOf(--this.#length)] = undefined;
  }

  toArray(): Item[] {
    return Array.from({ length: this.#length }, (_, index) => this.at(index)).filter(
      (item) => item !== undefined,
    );
  }

  #slotOf(index: number): number {
    return (this.#oldest + index) % this.#capacity;
  }
}
