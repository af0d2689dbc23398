import { isJsonObject, type JsonObject } from "../format/json-text.js";
import type { Source } from "../format/source.js";
import { parseDecimal } from "../format/values.js";

/** An object of the export. A property that is missing or `null` reads as unknown. */
export class Entry {
  readonly #source: Source;
  readonly #object: JsonObject;

  constructor(source: Source, value: unknown) {
    this.#source = source;
    this.#object = isJsonObject(value) ? value : {};
  }

  value(name: string): unknown {
    return this.#object[name] ?? undefined;
  }

  has(name: string): boolean {
    return this.value(name) !== undefined;
  }

  child(name: string): Entry {
    return new Entry(this.#source, this.value(name));
  }

  /** The EON has lists where the Ocean has a single object. */
  list(name: string): Entry[] {
    const value = this.value(name) ?? [];
    return (Array.isArray(value) ? value : [value]).map((item) => new Entry(this.#source, item));
  }

  text(name: string): string | undefined {
    const value = this.value(name);
    if (typeof value === "number") return String(value);
    return typeof value === "string" ? value.replace(/\r\n?/g, "\n").trim() || undefined : undefined;
  }

  number(name: string): number | undefined {
    const value = this.value(name);
    if (value === undefined || value === "") return undefined;
    const text = this.text(name) ?? typeof value;
    return parseDecimal(text) ?? this.#source.unreadable(name, text, "a number");
  }

  /** From pascals. */
  bar(name: string): number | undefined {
    const pascals = this.number(name);
    return pascals !== undefined && pascals > 0 ? pascals / 100_000 : undefined;
  }

  /** From kelvin with two decimals. */
  celsius(name: string): number | undefined {
    const kelvin = this.number(name);
    return kelvin !== undefined && kelvin > 0 ? Math.round(kelvin * 100 - 27315) / 100 : undefined;
  }
}
