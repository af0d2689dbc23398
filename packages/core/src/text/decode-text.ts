import { DiveError } from "../dive-error.js";

/** Text with the encoding that it was read in. */
export interface DecodedText {
  /** The text, without a byte-order mark. */
  readonly text: string;
  /** The encoding's WHATWG name, such as `"utf-8"`. */
  readonly encoding: string;
  /** True if nothing marked the encoding and the bytes are not UTF-8, so that Windows-1252 is a guess. */
  readonly guessed: boolean;
}

/** The Unicode encoding that a file's first bytes show, by a byte-order mark or by the zeros of UTF-16. */
export function sniffEncoding(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first && second === 0 && third && fourth === 0) return "utf-16le";
  if (first === 0 && second && third === 0 && fourth) return "utf-16be";
  return undefined;
}

function createDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch (cause) {
    throw new DiveError("unsupported", `The text encoding "${encoding}" is not known`, { cause });
  }
}

function decodeAs(bytes: Uint8Array, label: string): DecodedText {
  const decoder = createDecoder(label);
  const { encoding } = decoder;
  try {
    // Node 20 reads Windows-1252 as Latin-1, losing € and curly quotes, unless it is asked to stream.
    const text =
      encoding === "windows-1252" ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
    return { text, encoding, guessed: false };
  } catch (cause) {
    if (!(cause instanceof TypeError)) {
      throw new DiveError("limit", `${bytes.length} bytes are too many for one text`, { cause });
    }
    throw new DiveError("format", `The file is not valid ${encoding} text; it may be damaged`, { cause });
  }
}

/**
 * Decodes a file as people save it. A byte-order mark wins, then `encoding`, then UTF-8, then Windows-1252.
 *
 * @example
 * decodeText(Uint8Array.of(0x4c, 0xe9, 0x6f)); // { text: "Léo", encoding: "windows-1252", guessed: true }
 */
export function decodeText(bytes: Uint8Array, options: { readonly encoding?: string } = {}): DecodedText {
  const marked = sniffEncoding(bytes) ?? options.encoding;
  if (marked !== undefined) return decodeAs(bytes, marked);
  try {
    return decodeAs(bytes, "utf-8");
  } catch (error) {
    if (error instanceof DiveError && error.code === "limit") throw error;
    return { ...decodeAs(bytes, "windows-1252"), guessed: true };
  }
}
