import { type Dive, DiveError, type DiveErrorCode, type DiveWarning, diveId } from "@dive/core";
import { decodeText } from "@dive/core/text";
import type { LogbookInput, ReadOptions, ReadResult } from "./logbook-format.js";

const MAX_FILE_SIZE = 500 * 1024 * 1024;
/** A dive's gases and tanks are searched for each sample, so their number must stay small. */
const MAX_GASES_OR_TANKS = 500;
const MAX_WARNINGS_OF_A_KIND = 10;
const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([^"']+)["']/i;

/** Text from a file, shortened and made safe for a message. */
export function quoted(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 60)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, " ")}"`;
}

/** A file while it is read: decodes it, and words its errors and warnings with their place. */
export class Source {
  readonly options: ReadOptions;
  readonly #input: LogbookInput;
  readonly #warnings: DiveWarning[] = [];
  readonly #counts = new Map<string, number>();

  constructor(input: LogbookInput, options: ReadOptions) {
    this.#input = input;
    this.options = options;
    if (input.length > MAX_FILE_SIZE) throw this.error("The file is larger than 500 MiB", { code: "limit" });
  }

  /** The bytes of a binary format. */
  bytes(): Uint8Array {
    if (typeof this.#input !== "string") return this.#input;
    throw this.error("This format is binary: pass the file's bytes, not text", { code: "invalid-input" });
  }

  /** The text with `\n` line ends, without byte-order marks or the padding that DOS programs leave. */
  text(): string {
    const text = typeof this.#input === "string" ? this.#input : this.#decode(this.#input);
    let end = text.length;
    while (end > 0 && "\0\x1a\r\n".includes(text.charAt(end - 1))) end--;
    return text
      .slice(0, end)
      .replace(/^\uFEFF+/, "")
      .replace(/\r\r\n|\r\n?/g, "\n");
  }

  #decode(bytes: Uint8Array): string {
    const { text, guessed } = decodeText(bytes, { encoding: this.options.encoding });
    if (!guessed) return text;
    // Editors change the bytes and leave the declaration, so it counts only when the bytes do not tell.
    const declared = DECLARED_ENCODING.exec(text.slice(0, 200))?.[1];
    if (declared) return decodeText(bytes, { encoding: declared }).text;
    const patched = new TextDecoder().decode(bytes);
    const count = (pattern: RegExp) => patched.length - patched.replace(pattern, "").length;
    if (count(/[\u0080-\uFFFC]/g) > 2 * count(/\uFFFD/g)) {
      this.warn("damaged-text", "The text is UTF-8 but for a few bytes, which were read as \uFFFD");
      return patched;
    }
    this.warn(
      "guessed-encoding",
      "The text is not UTF-8 and was read as Windows-1252. If letters look wrong, give the encoding",
    );
    return text;
  }

  #placed(message: string, line?: number): string {
    const { fileName } = this.options;
    if (line === undefined) return fileName ? `${fileName}: ${message}` : message;
    return fileName ? `${fileName}:${line}: ${message}` : `Line ${line}: ${message}`;
  }

  error(
    message: string,
    details: { code?: DiveErrorCode; line?: number; field?: string; cause?: unknown } = {},
  ): DiveError {
    const { code = "format", line } = details;
    // In some Asian code pages, half a letter reads as a backslash or a bar.
    const mayBeEncoding = code === "format" && this.#counts.has("guessed-encoding");
    const hint = mayBeEncoding
      ? ". The text is not UTF-8: if it is not Windows-1252 either, give the encoding"
      : "";
    return new DiveError(code, this.#placed(message + hint, line), details);
  }

  warn(code: string, message: string, line?: number): void {
    const count = (this.#counts.get(code) ?? 0) + 1;
    this.#counts.set(code, count);
    if (count <= MAX_WARNINGS_OF_A_KIND) this.#warnings.push({ code, message: this.#placed(message, line) });
  }

  /** Warns of a value that is left out because it makes no sense. */
  unreadable(name: string, text: string, expected: string, line?: number): undefined {
    this.warn(
      "unreadable-value",
      `${name} holds ${quoted(text)}; expected ${expected}. It is left out`,
      line,
    );
    return undefined;
  }

  /** Refuses a dive with more gases or tanks than any diver carries. */
  checkCount({ length }: readonly unknown[], line?: number): void {
    if (length <= MAX_GASES_OR_TANKS) return;
    throw this.error(`A dive has more than ${MAX_GASES_OR_TANKS} gases or tanks`, { code: "limit", line });
  }

  /** Ends the reading. Dives that look alike get ids of their own. */
  result(dives: readonly Dive[]): ReadResult {
    const seen = new Map<string, number>();
    const distinct = dives.map((dive) => {
      const repeats = seen.get(dive.id) ?? 0;
      seen.set(dive.id, repeats + 1);
      return repeats === 0 ? dive : { ...dive, id: diveId(dive.id, repeats) };
    });
    const rest = [...this.#counts]
      .filter(([, count]) => count > MAX_WARNINGS_OF_A_KIND)
      .map(([code, count]) => ({
        code,
        message: this.#placed(`${count - MAX_WARNINGS_OF_A_KIND} more warnings of the kind "${code}"`),
      }));
    return { dives: distinct, warnings: [...this.#warnings, ...rest] };
  }
}
