import { Tokenizer } from "htmlparser2";

export interface StartTag {
  /** In lower case. */
  readonly name: string;
  /** The offsets of its `<`, of the end of its name, and of what follows its `>`. */
  readonly start: number;
  readonly nameEnd: number;
  readonly end: number;
  /** The values are as written, with their entities. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly selfClosing: boolean;
}

export interface Visitor {
  tag(tag: StartTag): void;
  /** `within` names the element whose start tag came just before, such as `style`. */
  text(start: number, end: number, within: string | undefined): void;
}

/** A replacement of the text between two offsets. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Goes through HTML without building a tree, since real templates leave tags unbalanced. */
export function scan(html: string, visitor: Visitor): void {
  let tag = { name: "", start: 0, nameEnd: 0, attributes: new Map<string, string>() };
  let [attribute, value] = ["", ""];
  let within: string | undefined;
  const ignore = () => undefined;
  const finishTag = (last: number, selfClosing: boolean) => {
    within = tag.name;
    visitor.tag({ ...tag, end: last + 1, selfClosing });
  };
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname(start, end) {
        tag = {
          name: html.slice(start, end).toLowerCase(),
          start: start - 1,
          nameEnd: end,
          attributes: new Map(),
        };
      },
      onattribname(start, end) {
        [attribute, value] = [html.slice(start, end).toLowerCase(), ""];
      },
      onattribdata(start, end) {
        value += html.slice(start, end);
      },
      onattribend() {
        if (!tag.attributes.has(attribute)) tag.attributes.set(attribute, value);
      },
      onopentagend: (last) => finishTag(last, false),
      onselfclosingtag: (last) => finishTag(last, true),
      onclosetag() {
        within = undefined;
      },
      ontext: (start, end) => visitor.text(start, end, within),
      onattribentity: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** Where two edits overlap, the earlier one wins. */
export function applyEdits(html: string, edits: readonly Edit[]): string {
  const pieces: string[] = [];
  let done = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < done) continue;
    pieces.push(html.slice(done, start), text);
    done = end;
  }
  return pieces.join("") + html.slice(done);
}
