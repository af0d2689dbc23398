/** What a profile record does to the running state. A `…Change` is signed and added to it. */
export type RecordKind =
  | "depth"
  | "depthChange"
  | "temperature"
  | "temperatureChange"
  | "pressure"
  | "slotAndPressure"
  | "pressureChange"
  | "pressureAndDepthChange"
  | "rbt"
  | "rbtChange"
  | "heartRate"
  | "heartRateChange"
  | "bearing"
  | "repeat"
  | "flags"
  | "freedive"
  | "block";

export interface RecordType {
  readonly kind: RecordKind;
  /** The gas slot of a pressure, or the group of flags. */
  readonly index: number;
  /** Bytes, without those of a block. */
  readonly size: number;
  /** The prefix and its mask, in the record's first 16 bits. */
  readonly prefix: number;
  readonly prefixMask: number;
  /** The value is the record's last so many bits. */
  readonly valueBits: number;
}

export const FLAG_GROUP = { a: 0, b: 1, c: 2 } as const;

/** `pattern` spells the record's bits: the prefix, `x` for an ignored bit and `v` for one of the value. */
function record(pattern: string, kind: RecordKind, index = 0): RecordType {
  const bits = pattern.replaceAll(" ", "");
  const prefix = bits.replace(/[xv]/g, "");
  const word = (digits: string) => Number.parseInt(digits.padEnd(16, "0"), 2);
  return {
    kind,
    index,
    size: bits.length / 8,
    prefix: word(prefix),
    prefixMask: word("1".repeat(prefix.length)),
    valueBits: bits.replace(/[^v]/g, "").length,
  };
}

const BYTE = "vvvvvvvv";
const WORD = "vvvvvvvv vvvvvvvv";

export const PRO_CODE = [
  record("0vvvvvvv", "depthChange"),
  record("10vvvvvv", "temperatureChange"),
  record("110vvvvv", "repeat"),
  record("1110vvvv", "flags", FLAG_GROUP.a),
  record(`11110vvv ${BYTE}`, "depthChange"),
  record(`111110vv ${BYTE}`, "temperatureChange"),
  record(`1111110x ${WORD}`, "depth"),
  record(`11111110 ${WORD}`, "temperature"),
];

export const ALADIN_CODE = [...PRO_CODE, record("11111111 0vvvvvvv", "flags", FLAG_GROUP.b)];

const AIR_CODE = [
  record(`0vvvvvvv ${BYTE}`, "pressureAndDepthChange"),
  record("10vvvvvv", "rbtChange"),
  record("110vvvvv", "temperatureChange"),
  record(`1110vvvv ${BYTE}`, "pressureChange"),
  record(`11110vvv ${BYTE}`, "depthChange"),
  record(`111110vv ${BYTE}`, "temperatureChange"),
  record(`1111110x ${BYTE}`, "flags", FLAG_GROUP.a),
  record(`11111110 ${BYTE}`, "repeat"),
  record(`11111111 0xxxxxxx ${WORD}`, "depth"),
];

export const COM_CODE = [
  ...AIR_CODE,
  record(`11111111 10xxxxxx ${WORD}`, "pressure", 0),
  record(`11111111 110xxxxx ${WORD}`, "temperature"),
  record(`11111111 1110xxxx ${BYTE}`, "rbt"),
];

export const TEC_CODE = [
  ...AIR_CODE,
  record(`11111111 10xxxxxx ${WORD}`, "temperature"),
  record(`11111111 110xxxxx ${WORD}`, "pressure", 0),
  record(`11111111 1110xxxx ${WORD}`, "pressure", 1),
  record(`11111111 11110xxx ${WORD}`, "pressure", 2),
  record(`11111111 111110xx ${BYTE}`, "rbt"),
];

function nibbleCode(pressure: RecordKind): RecordType[] {
  return [
    record("0vvvvvvv", "depthChange"),
    record("100vvvvv", "rbtChange"),
    record("1010vvvv", "pressureChange"),
    record("1011vvvv", "temperatureChange"),
    record("1100vvvv", "repeat"),
    record("1101vvvv", "heartRateChange"),
    record("1110vvvv", "flags", FLAG_GROUP.a),
    record(`11110000 ${BYTE}`, "flags", FLAG_GROUP.b),
    record(`11110001 ${WORD}`, "depth"),
    record(`11110010 ${BYTE}`, "rbt"),
    record(`11110011 ${WORD}`, "temperature"),
    record(`11110100 ${WORD}`, pressure, 0),
    record(`11110101 ${WORD}`, pressure, 1),
    record(`11110110 ${WORD}`, pressure, 2),
    record(`11110111 ${BYTE}`, "heartRate"),
    record(`11111000 ${WORD}`, "bearing"),
    record(`11111001 ${BYTE}`, "flags", FLAG_GROUP.c),
    record(`11111010 ${"x".repeat(64)}`, "freedive"),
    record(`11111011 ${BYTE}`, "block"),
  ];
}

export const GALILEO_CODE = nibbleCode("pressure");
export const TRIMIX_CODE = nibbleCode("slotAndPressure");
