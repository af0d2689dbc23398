import type { Sink } from "./records.js";

/** The last value of each path in one part of a file. */
export class Values {
  readonly #numbers = new Map<string, number>();
  readonly #texts = new Map<string, string>();

  sink(path: string): Required<Sink> {
    return {
      number: (value) => this.#numbers.set(path, value),
      text: (value) => this.#texts.set(path, value.trim()),
    };
  }

  number(path: string): number | undefined {
    return this.#numbers.get(path);
  }

  /** For values of which 0 means unknown. */
  positive(path: string, divisor = 1): number | undefined {
    const value = this.#numbers.get(path) ?? 0;
    return value > 0 ? value / divisor : undefined;
  }

  text(path: string): string | undefined {
    return this.#texts.get(path);
  }
}
