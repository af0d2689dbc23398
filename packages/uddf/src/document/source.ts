import { DiveError, type DiveWarning } from "@dive/core";
import { XmlDecoder } from "../xml/encoding.js";
import { advance, errorAt } from "../xml/position.js";
import { type ScanListener, XmlScanner } from "../xml/scanner.js";

/** Options of reading UDDF text. */
export interface ParseUddfOptions {
  /** Names the file in error messages. */
  readonly fileName?: string;
  /** The encoding of bytes that have no byte-order mark, such as `"windows-1251"`. It overrides the declaration. */
  readonly encoding?: string;
  /** The largest input in bytes, or in characters for text. 400 million unless given. */
  readonly maxSize?: number;
  /** How deep elements may nest, up to 500. 100 unless given; UDDF itself needs 12. */
  readonly maxNesting?: number;
  /** Hears of doubtful input that was still read. */
  readonly onWarning?: (warning: DiveWarning) => void;
}

const DEFAULT_MAX_SIZE = 400e6;
const DEFAULT_MAX_NESTING = 100;
/** Trees are walked by recursion, which this keeps far from the end of the stack. */
const HIGHEST_MAX_NESTING = 500;
const LONG_PIECE = 65536;

function limit(field: string, value: number, highest: number): number {
  if (value >= 1 && value <= highest) return value;
  throw new DiveError("invalid-input", `${field} must be from 1 to ${highest}, got ${value}`, { field });
}

export function checkSize(
  size: number,
  subject: string,
  { maxSize = DEFAULT_MAX_SIZE }: ParseUddfOptions,
): void {
  if (size <= limit("maxSize", maxSize, Number.POSITIVE_INFINITY)) return;
  throw new DiveError("limit", `${subject} is larger than the limit of ${maxSize} bytes (maxSize)`);
}

export function toChunk(input: unknown): string | Uint8Array {
  if (typeof input === "string") return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new DiveError(
    "invalid-input",
    `Expected UDDF as text or bytes, got ${input === null ? "null" : typeof input}`,
  );
}

/** Takes a file's bytes or text, whole or in chunks, to a listener. */
export class Source {
  private readonly decoder: XmlDecoder;
  private readonly scanner: XmlScanner;
  private waiting = "";
  private begun = false;

  constructor(
    listener: ScanListener,
    private readonly options: ParseUddfOptions,
  ) {
    const maxNesting = limit("maxNesting", options.maxNesting ?? DEFAULT_MAX_NESTING, HIGHEST_MAX_NESTING);
    this.decoder = new XmlDecoder(options.encoding, options.onWarning);
    this.scanner = new XmlScanner(listener, maxNesting, options.fileName);
  }

  /** Characters that the listener has not had yet. */
  get pending(): number {
    return this.scanner.pending + this.waiting.length;
  }

  write(chunk: string | Uint8Array, last: boolean): void {
    const text = typeof chunk === "string" ? chunk : this.decoder.decode(chunk, last);
    if (typeof text !== "string") {
      const problem = `these bytes are not ${text.encoding}; the file is damaged, cut off or in another encoding`;
      throw errorAt(
        "format",
        problem,
        advance(this.scanner.end, this.waiting + text.before),
        this.options.fileName,
      );
    }
    this.waiting += !this.begun && text.startsWith("\uFEFF") ? text.slice(1) : text;
    this.begun ||= text !== "";
    // An unfinished piece is scanned anew each time. Waiting until a long one has doubled keeps that linear.
    const { pending } = this.scanner;
    if (!last && pending > LONG_PIECE && this.waiting.length < pending) return;
    const ready = this.waiting;
    this.waiting = "";
    this.scanner.scan(ready, last);
  }
}
