export interface Token {
  readonly kind: "text" | "variable" | "tag";
  /** As written, with its braces. */
  readonly raw: string;
  readonly line: number;
  readonly column: number;
}

// Grantlee ends every tag at the line's end, but Subsurface lets these simple forms run on.
const MULTILINE_TAG = /\{%[\w\s.|:]+%\}/y;
const MULTILINE_VARIABLE = /\{\{[\w\s.|]+\}\}/y;

/** Finds `needle` from ever later positions, without going over the same text twice. */
function forwardSearch(source: string, needle: string): (from: number) => number {
  let found = -1;
  return (from) => {
    if (found < from) {
      const index = source.indexOf(needle, from);
      found = index < 0 ? Number.POSITIVE_INFINITY : index;
    }
    return found;
  };
}

export function tokenize(source: string, lenient: boolean): Token[] {
  const closers = new Map([
    ["{{", forwardSearch(source, "}}")],
    ["{%", forwardSearch(source, "%}")],
    ["{#", forwardSearch(source, "#}")],
  ]);
  const lineEnd = forwardSearch(source, "\n");
  const nextBreak = forwardSearch(source, "\n");
  const tokens: Token[] = [];
  let [line, lineStart, done] = [1, 0, 0];

  function take(kind: Token["kind"], end: number): void {
    while (nextBreak(lineStart) < done) {
      lineStart = nextBreak(lineStart) + 1;
      line++;
    }
    if (end > done) tokens.push({ kind, raw: source.slice(done, end), line, column: done - lineStart + 1 });
    done = end;
  }

  function endOf(opener: string, start: number): number | undefined {
    const close = closers.get(opener)?.(start + 2) ?? Number.POSITIVE_INFINITY;
    if (close < lineEnd(start)) return close + 2;
    if (opener === "{#" || (opener === "{{" && !lenient)) return undefined;
    const pattern = opener === "{%" ? MULTILINE_TAG : MULTILINE_VARIABLE;
    pattern.lastIndex = start;
    return pattern.test(source) ? pattern.lastIndex : undefined;
  }

  // In "p {{{ rule }}}" the first brace belongs to the CSS.
  const openers = /\{(?:\{(?![{%])|[%#])/g;
  for (let match = openers.exec(source); match; match = openers.exec(source)) {
    const [opener] = match;
    const end = endOf(opener, match.index);
    if (end === undefined) continue;
    take("text", match.index);
    if (opener === "{#") done = end;
    else take(opener === "{{" ? "variable" : "tag", end);
    openers.lastIndex = end;
  }
  take("text", source.length);
  return tokens;
}

export function contentOf(token: Token): string {
  return token.raw.slice(2, -2).trim();
}

const PIECE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\s+|[^\s"'|:,]+|./gs;
const JOINER = /^[|:,]$/;

/** Splits at spaces, except within quotes and, as Subsurface allows, around `|`, `:` and `,`. */
export function splitWords(content: string): string[] {
  const words: string[] = [];
  let previous = "";
  let spaced = true;
  for (const piece of content.match(PIECE) ?? []) {
    if (piece.trim() === "") {
      spaced = true;
      continue;
    }
    const continues = !spaced || JOINER.test(piece) || JOINER.test(previous);
    words.push(continues ? (words.pop() ?? "") + piece : piece);
    previous = piece;
    spaced = false;
  }
  return words;
}
