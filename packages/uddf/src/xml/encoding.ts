import { DiveError, type DiveWarning } from "@dive/core";
import { sniffEncoding } from "@dive/core/text";

/** The declaration must end within so many bytes. */
const HEAD_SIZE = 1024;
const DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;
const UNRELIABLE = /^(?:utf-?8|utf-?16.*|unicode|(?:us-)?ascii)$/i;

/** Bytes that the encoding does not allow. `before` is the text of this chunk up to them. */
export interface Undecodable {
  readonly before: string;
  readonly encoding: string;
}

function join(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

function createDecoder(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch (cause) {
    throw new DiveError("unsupported", `The text encoding "${label}" is not known`, { cause });
  }
}

/** The length up to which UTF-8 surely ends on a whole character. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let end = bytes.length; end > 0 && end > bytes.length - 4; end--) {
    const byte = bytes[end - 1] ?? 0;
    if (byte < 0x80) return end;
    if (byte >= 0xc0) return end - 1;
  }
  return bytes.length;
}

/**
 * Decodes an XML file chunk by chunk. A byte-order mark wins, then a declared code page, then UTF-8. Editors
 * change the encoding and leave the declaration, so a file with no UTF-8 character in it may be Windows-1252.
 */
export class XmlDecoder {
  private held: Uint8Array = new Uint8Array();
  private decoder: TextDecoder | undefined;
  private mayGuess = false;

  constructor(
    private readonly encoding: string | undefined,
    private readonly onWarning?: (warning: DiveWarning) => void,
  ) {}

  decode(chunk: Uint8Array, last: boolean): string | Undecodable {
    const bytes = join(this.held, chunk);
    const waiting = !this.decoder && !last && bytes.length < HEAD_SIZE && !bytes.includes(0x3e, 4);
    if (!waiting) this.decoder ??= this.choose(bytes);
    const utf8 = this.decoder?.encoding === "utf-8";
    const end = waiting ? 0 : utf8 && !last ? wholeCharacters(bytes) : bytes.length;
    this.held = new Uint8Array(bytes.subarray(end));
    if (!this.decoder) return "";
    const whole = bytes.subarray(0, end);
    try {
      if (utf8) return this.decodeUtf8(whole);
      // Node 20 reads Windows-1252 as Latin-1, losing € and curly quotes, unless it is asked to stream.
      return this.decoder.decode(whole, { stream: true }) + (last ? this.decoder.decode() : "");
    } catch (cause) {
      if (cause instanceof TypeError) return this.recover(whole, this.decoder.encoding, last);
      throw new DiveError("limit", `${bytes.length} bytes are too many for one text; use streamDives`, {
        cause,
      });
    }
  }

  private choose(bytes: Uint8Array): TextDecoder {
    const declared = DECLARATION.exec(String.fromCharCode(...bytes.subarray(0, HEAD_SIZE)))?.[1];
    const label =
      sniffEncoding(bytes) ?? this.encoding ?? (UNRELIABLE.test(declared ?? "") ? undefined : declared);
    this.mayGuess = label === undefined;
    return createDecoder(label ?? "utf-8");
  }

  private decodeUtf8(bytes: Uint8Array): string {
    // One-shot decoding is far faster than streaming, but would drop a U+FEFF at the start of every chunk.
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    if (text.length < bytes.length) this.mayGuess = false;
    return text;
  }

  private recover(bytes: Uint8Array, encoding: string, last: boolean): string | Undecodable {
    const text = new TextDecoder(encoding).decode(bytes);
    if (!this.mayGuess || /[\u0080-\uFFFC]/.test(text)) {
      return { before: text.slice(0, Math.max(0, text.indexOf("\uFFFD"))), encoding };
    }
    this.mayGuess = false;
    this.decoder = createDecoder("windows-1252");
    this.onWarning?.({
      code: "guessed-encoding",
      message: "The file is not UTF-8 and names no code page, so it was read as Windows-1252",
    });
    const all = join(bytes, this.held);
    this.held = new Uint8Array();
    return this.decode(all, last);
  }
}
