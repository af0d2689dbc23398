import type { ByteReader } from "../../../backend/bytes/byte-reader.js";

/** A raw dive is its start, from the file's name, and then the file. */
export const START_SIZE = 4;
export const SIGNATURE = "SBEM";
export const FIRST_RECORD = 12;
export const DEFINITION_ID = 0;
/** In place of an id or a length, it says that a longer one follows. */
export const EXTENDED = 0xff;
export const PATH_ROOT = "sml.DeviceLog.";

/** Takes the values of one path. Text and the names of an enum go to `text`. */
export interface Sink {
  number?(value: number): void;
  text?(value: string): void;
}

/** Asked once for each type that a file defines, with the path less its root. */
export type FindSink = (path: string) => Sink | undefined;

interface NumberFormat {
  readonly size: number;
  read(data: ByteReader, offset: number): number;
}

const BYTE: NumberFormat = { size: 1, read: (data, offset) => data.u8(offset) };
const WORD: NumberFormat = { size: 2, read: (data, offset) => data.u16le(offset) };
const NUMBER_FORMATS = /* @__PURE__ */ new Map<string, NumberFormat>([
  ["bool", BYTE],
  ["enum", BYTE],
  ["uint8", BYTE],
  ["int8", { size: 1, read: (data, offset) => data.i8(offset) }],
  ["uint16", WORD],
  ["duint16", WORD],
  ["int16", { size: 2, read: (data, offset) => data.i16le(offset) }],
  ["uint32", { size: 4, read: (data, offset) => data.u32le(offset) }],
  ["int32", { size: 4, read: (data, offset) => data.i32le(offset) }],
  // Seven digits are all that a float has: 7.16 is stored as 7.159999847.
  ["float32", { size: 4, read: (data, offset) => Number(data.f32le(offset).toPrecision(7)) }],
]);

interface ValueType {
  readonly sink?: Sink;
  readonly isText: boolean;
  readonly format?: NumberFormat;
  /** The value that means none. */
  readonly none?: number;
  readonly names?: ReadonlyMap<number, string>;
  /** The ids of a group's members. */
  readonly members?: readonly number[];
}

function textOf(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end));
}

function define(text: string, findSink: FindSink): ValueType {
  const lines = text.split("\n");
  const line = (tag: string) => lines.find((candidate) => candidate.startsWith(tag))?.slice(tag.length);
  const path = line("<PTH>");
  const [format = "", ...options] = (line("<FRM>") ?? "").replace(/^enum:/, "enum,").split(",");
  const settings = options.map((option) => {
    const [key = "", ...value] = option.split("=");
    return [key, value.join("=")] as const;
  });
  const none = settings.find(([key]) => key === "nillable")?.[1];
  return {
    sink: path?.startsWith(PATH_ROOT) ? findSink(path.slice(PATH_ROOT.length)) : undefined,
    isText: format === "utf8",
    format: NUMBER_FORMATS.get(format),
    none: none ? Number(none) : undefined,
    names: format === "enum" ? new Map(settings.map(([key, name]) => [Number(key), name])) : undefined,
    members: line("<GRP>")?.split(",").map(Number),
  };
}

/** Returns the offset after the number, or `end` if its size is unknown or it does not fit. */
function readNumber(data: ByteReader, type: ValueType | undefined, offset: number, end: number): number {
  if (!type?.format || offset + type.format.size > end) return end;
  const { sink, format, names, none } = type;
  const value = format.read(data, offset);
  if (sink && value !== none && Number.isFinite(value)) {
    if (names) sink.text?.(names.get(value) || `Unknown ${value}`);
    else sink.number?.(value);
  }
  return offset + format.size;
}

/** Hands each value of a raw dive to its sink. Returns false if the last record is cut off. */
export function readRecords(data: ByteReader, findSink: FindSink): boolean {
  data.require(0, FIRST_RECORD);
  if (data.ascii(START_SIZE, SIGNATURE.length) !== SIGNATURE) {
    throw data.error(
      `has ${data.hex(START_SIZE, SIGNATURE.length)} at offset ${START_SIZE}; expected "${SIGNATURE}"`,
    );
  }
  const types = new Map<number, ValueType>();
  for (let offset = FIRST_RECORD; offset < data.length; ) {
    const hasLongId = data.u8(offset) === EXTENDED;
    const lengthAt = offset + (hasLongId ? 3 : 1);
    const hasLongLength = data.data[lengthAt] === EXTENDED;
    const start = lengthAt + (hasLongLength ? 5 : 1);
    if (start > data.length) return false;
    const id = hasLongId ? data.u16le(offset + 1) : data.u8(offset);
    const end = start + (hasLongLength ? data.u32le(lengthAt + 1) : data.u8(lengthAt));
    if (end > data.length) return false;
    offset = end;

    const type = types.get(id);
    if (id === DEFINITION_ID) {
      if (end - start < 2) throw data.error(`defines a type without an id at offset ${start}`);
      types.set(data.u16le(start), define(textOf(data.bytes(start + 2, end - start - 2)), findSink));
    } else if (type?.members) {
      let next = start;
      for (const member of type.members) {
        next = readNumber(data, types.get(member), next, end);
        if (next === end) break;
      }
    } else if (type?.isText) {
      type.sink?.text?.(textOf(data.bytes(start, end - start)));
    } else {
      readNumber(data, type, start, end);
    }
  }
  return true;
}
