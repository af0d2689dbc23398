import type { GasUse } from "@dive/core";
import type { FieldCache } from "../../../backend/field-cache.js";

/** A dive's gases. The same mix for another use is another gas. Mixes are in whole percent. */
export class Gases {
  readonly #fields: FieldCache;
  readonly #firsts = new Map<string, number>();

  constructor(fields: FieldCache) {
    this.#fields = fields;
  }

  /** Appends a gas, even if it is there already. */
  add(o2: number, he: number, use: GasUse | undefined): number {
    const index = this.#fields.addGas({ o2: o2 / 100, he: he / 100, use });
    const key = `${o2} ${he} ${use}`;
    if (!this.#firsts.has(key)) this.#firsts.set(key, index);
    return index;
  }

  /** The first such gas, which is appended if there is none. */
  indexOf(o2: number, he: number, use: GasUse | undefined): number {
    return this.#firsts.get(`${o2} ${he} ${use}`) ?? this.add(o2, he, use);
  }
}
