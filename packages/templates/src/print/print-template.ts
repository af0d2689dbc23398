import { DiveError, type DiveWarning } from "@dive/core";
import { decodeText } from "@dive/core/text";

/** A printing template. */
export interface PrintTemplate {
  /** What lists and messages call it. */
  readonly name: string;
  /** HTML with Grantlee tags. */
  readonly source: string;
  /** Doubts from reading its file. A printout repeats them. */
  readonly warnings?: readonly DiveWarning[];
}

export function decodeTemplate(name: string, bytes: Uint8Array): PrintTemplate {
  const { text, encoding, guessed } = decodeText(bytes);
  if (!guessed) return { name, source: text };
  const message = `${name} is not UTF-8, and was read as ${encoding}. If letters look wrong, save it as UTF-8`;
  return { name, source: text, warnings: [{ code: "guessed-encoding", message }] };
}

export function refuseEmpty({ name, source }: PrintTemplate): void {
  if (source.trim() === "") throw new DiveError("format", `The template ${name} is empty`);
}
