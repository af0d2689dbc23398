import { DiveError } from "@dive/core";
import { fromHex } from "@dive/core/text";
import type { ControlSetup, LineSettings } from "@dive/iostream";

/** The `with` list of a call line, checked item by item. */
export class CallArguments {
  readonly #values: readonly unknown[];

  constructor(values: unknown) {
    this.#values = Array.isArray(values) ? values : [];
  }

  number(index: number): number {
    const value = this.#values[index];
    if (typeof value !== "number") throw this.#wrong(index, "a number");
    return value;
  }

  text(index: number): string {
    const value = this.#values[index];
    if (typeof value !== "string") throw this.#wrong(index, "a string");
    return value;
  }

  flag(index: number): boolean {
    return this.#oneOf(index, [true, false]);
  }

  bytes(index: number): Uint8Array {
    return fromHex(this.text(index));
  }

  lineSettings(): LineSettings {
    return {
      baudRate: this.number(0),
      dataBits: this.#oneOf(1, [7, 8]),
      parity: this.#oneOf(2, ["none", "even", "odd"]),
      stopBits: this.#oneOf(3, [1, 2]),
      flowControl: this.#oneOf(4, ["none", "hardware"]),
    };
  }

  controlSetup(): ControlSetup {
    return {
      requestType: this.#oneOf(0, ["standard", "class", "vendor"]),
      recipient: this.#oneOf(1, ["device", "interface", "endpoint", "other"]),
      request: this.number(2),
      value: this.number(3),
      index: this.number(4),
    };
  }

  #oneOf<const Choice>(index: number, choices: readonly Choice[]): Choice {
    const choice = choices.find((candidate) => candidate === this.#values[index]);
    if (choice === undefined) throw this.#wrong(index, `one of ${choices.join(", ")}`);
    return choice;
  }

  #wrong(index: number, expected: string): DiveError {
    const got = JSON.stringify(this.#values[index]) ?? "nothing";
    return new DiveError("invalid-input", `Expected ${expected} as argument ${index + 1}, got ${got}`);
  }
}
