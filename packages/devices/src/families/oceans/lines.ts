// The text format of both the dive list and a dive.

export const MODE = { scuba: 0, freedive: 1 } as const;
export const FLAG = {
  started: 0x001,
  ended: 0x002,
  resumed: 0x004,
  pingSent: 0x008,
  pingReceived: 0x010,
  decoStop: 0x020,
  safetyStop: 0x040,
  batteryLow: 0x080,
  backlight: 0x100,
} as const;

/** In the order in which they are tried: a `divelog` line begins with `dive` too. */
const KEYWORDS = ["divelog", "dive", "continue", "enddive", "endlog"] as const;
type LineKind = (typeof KEYWORDS)[number] | "sample";

/** Fifteen digits always fit a safe integer. */
const NUMBER = String.raw`\s*([+-]?\d{1,15})(?!\d)`;
const PATTERNS: Record<LineKind, RegExp> = /* @__PURE__ */ (() => {
  const numbers = (keyword: string, count: number) =>
    new RegExp(`^${keyword}${Array(count).fill(NUMBER).join(",")}`);
  return {
    divelog: new RegExp(String.raw`^divelog\s*v1,${NUMBER}`),
    dive: numbers("dive", 4),
    continue: numbers("continue", 2),
    enddive: numbers("enddive", 2),
    endlog: /^endlog/,
    sample: numbers("", 3),
  };
})();

export interface Line {
  readonly kind: LineKind;
  readonly text: string;
  /** Absent if the line lacks one of its numbers. */
  readonly numbers?: readonly number[];
}

/** The lines of a file, without blank ones. */
export function* readLines(data: Uint8Array): Generator<Line> {
  for (const indented of new TextDecoder().decode(data).split(/[\r\n]+/)) {
    const text = indented.trim();
    if (text === "") continue;
    const kind = KEYWORDS.find((keyword) => text.startsWith(keyword)) ?? "sample";
    yield { kind, text, numbers: PATTERNS[kind].exec(text)?.slice(1).map(Number) };
  }
}

/** The start of a line, safe to put in a message. */
export function quote(text: string): string {
  return `"${text.slice(0, 40).replace(/[^ -~]/g, "?")}"`;
}

export interface DiveLine {
  readonly number: number;
  readonly mode: number;
  /** Percent. */
  readonly oxygen: number;
  /** Wall-clock seconds since 1970. */
  readonly start: number;
  readonly fingerprint: string;
}

export function toDiveLine([number = 0, mode = 0, oxygen = 0, start = 0]: readonly number[]): DiveLine {
  const fingerprint = BigInt.asUintN(64, BigInt(start)).toString(16).padStart(16, "0");
  return { number, mode, oxygen, start, fingerprint };
}

/** The first `dive` line of a raw dive, if it can be read. */
export function findDiveLine(data: Uint8Array): DiveLine | undefined {
  for (const { kind, numbers } of readLines(data)) {
    if (kind === "dive") return numbers && toDiveLine(numbers);
  }
  return undefined;
}
