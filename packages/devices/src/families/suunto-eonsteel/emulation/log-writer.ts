import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { DEFINITION_ID, EXTENDED, FIRST_RECORD, PATH_ROOT, SIGNATURE, START_SIZE } from "../log/records.js";

/** A path less its root, and its format with any options. */
export type LogType = readonly [path: string, format: string];

const terminated = (text: string) => new TextEncoder().encode(`${text}\0`);

function encodeValue(format: string, value: number | string): Uint8Array {
  if (typeof value === "string") return terminated(value);
  if (format.startsWith("float32")) return new ByteWriter(4).f32le(0, value).data;
  const bits = Number(/^d?u?int(\d+)/.exec(format)?.[1] ?? 8);
  return new ByteWriter(4).u32le(0, value).data.subarray(0, bits / 8);
}

/** Writes a raw dive, defining each type at its first use as the computer does. */
export class LogWriter {
  readonly #parts: ArrayLike<number>[];
  readonly #ids = new Map<string, number>();
  readonly #firstId: number;

  /** `start` is in local seconds since 1970. Types are numbered from `firstId`. */
  constructor(start: number, firstId = 1) {
    this.#parts = [new ByteWriter(FIRST_RECORD).u32le(0, start).ascii(START_SIZE, SIGNATURE).data];
    this.#firstId = firstId;
  }

  value(type: LogType, value: number | string): this {
    return this.record(this.#idOfType(type), encodeValue(type[1], value));
  }

  group(members: readonly (readonly [LogType, number])[]): this {
    const id = this.#idOf(`<GRP>${members.map(([type]) => this.#idOfType(type)).join()}`);
    return this.record(id, concatBytes(members.map(([[, format], value]) => encodeValue(format, value))));
  }

  record(id: number, value: Uint8Array): this {
    const { length } = value;
    this.#parts.push(
      id < EXTENDED ? [id] : new ByteWriter(3, EXTENDED).u16le(1, id).data,
      length < EXTENDED ? [length] : new ByteWriter(5, EXTENDED).u32le(1, length).data,
      value,
    );
    return this;
  }

  finish(): Uint8Array {
    return concatBytes(this.#parts);
  }

  #idOfType([path, format]: LogType): number {
    return this.#idOf(`<PTH>${PATH_ROOT}${path}\n<FRM>${format}`);
  }

  #idOf(definition: string): number {
    const known = this.#ids.get(definition);
    if (known !== undefined) return known;
    const id = this.#firstId + this.#ids.size;
    this.#ids.set(definition, id);
    this.record(DEFINITION_ID, concatBytes([new ByteWriter(2).u16le(0, id).data, terminated(definition)]));
    return id;
  }
}
