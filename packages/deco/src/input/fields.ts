import { DiveError } from "@dive/core";
import { describeValue, invalid, isWithin, type Range, within } from "./ranges.js";
import { resembles } from "./spelling.js";

function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Reads an object that may have come from a form or a file, naming the field in every refusal. */
export class Fields {
  private readonly values: Readonly<Record<string, unknown>>;
  private readonly known: string[] = [];

  constructor(
    value: unknown,
    private readonly prefix = "",
    name = prefix || "options",
  ) {
    if (!isRecord(value)) throw invalid(name, `expected an object, got ${describeValue(value)}`);
    this.values = value;
  }

  path(key: string): string {
    return this.prefix ? `${this.prefix}.${key}` : key;
  }

  invalid(key: string, problem: string): DiveError {
    return invalid(this.path(key), problem);
  }

  raw(key: string): unknown {
    this.known.push(key);
    return this.values[key];
  }

  number(key: string, range: Range, fallback?: number): number {
    const value = this.raw(key);
    if (value === undefined && fallback !== undefined) return fallback;
    return isWithin(value, range) ? value : within(value, range, this.path(key));
  }

  optionalNumber(key: string, range: Range): number | undefined {
    return this.raw(key) === undefined ? undefined : this.number(key, range);
  }

  optionalChoice<T extends string | number | boolean>(key: string, choices: readonly T[]): T | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    const choice = choices.find((candidate) => candidate === value);
    if (choice !== undefined) return choice;
    throw this.invalid(key, `expected ${choices.join(" or ")}, got ${describeValue(value)}`);
  }

  flag(key: string, fallback: boolean): boolean {
    return this.optionalChoice(key, [true, false]) ?? fallback;
  }

  optionalText(key: string): string | undefined {
    const value = this.raw(key);
    if (value === undefined || (typeof value === "string" && value.length <= 200)) return value;
    throw this.invalid(key, `expected a text of up to 200 characters, got ${describeValue(value)}`);
  }

  optionalObject(key: string): Fields | undefined {
    const value = this.raw(key);
    return value === undefined ? undefined : new Fields(value, this.path(key));
  }

  /** An object of options, where `true` stands for all the defaults and `false` for none. */
  optionalFeature(key: string): Fields | undefined {
    const value = this.raw(key);
    if (value === undefined || value === false) return undefined;
    return new Fields(value === true ? {} : value, this.path(key));
  }

  list(key: string, most: number): readonly unknown[] {
    const value = this.raw(key);
    if (value === undefined) return [];
    if (!Array.isArray(value)) throw this.invalid(key, `expected a list, got ${describeValue(value)}`);
    const field = this.path(key);
    if (value.length <= most) return Array.from(value);
    throw new DiveError("limit", `${field}: expected at most ${most} entries, got ${value.length}`, {
      field,
    });
  }

  objects(key: string, most: number): Fields[] {
    return this.list(key, most).map((entry, index) => new Fields(entry, `${this.path(key)}[${index}]`));
  }

  /** Refuses what nobody read: a misspelt setting must not fall back to its default unseen. */
  rejectUnknown(): void {
    this.rejectMisspelt();
    for (const key in this.values) {
      if (this.isUnread(key)) throw this.invalid(key.slice(0, 60), "no such field");
    }
  }

  /** For an object that may hold more, such as a dive given as the environment: refuses only the near misses. */
  rejectMisspelt(): void {
    for (const key in this.values) {
      const meant = this.isUnread(key) && this.known.find((name) => resembles(key, name));
      if (meant) throw this.invalid(key.slice(0, 60), `no such field; did you mean ${meant}?`);
    }
  }

  private isUnread(key: string): boolean {
    return !this.known.includes(key) && this.values[key] !== undefined;
  }
}
