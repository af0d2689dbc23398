import type { DiveWarning } from "@dive/core";

/** All that a command may do to the world outside files and devices. */
export interface Terminal {
  /** The arguments after `dive`, for a command whose flags depend on them. */
  readonly args: readonly string[];
  readonly stdin: NodeJS.ReadableStream;
  /** Writes to stdout as it is. */
  out(text: string): void;
  /** Writes to stderr as it is. */
  err(text: string): void;
  /** Whether each stream is a screen rather than a file or pipe. */
  readonly isScreen: { readonly out: boolean; readonly err: boolean };
  /** The screen's width in characters. */
  readonly columns: number;
  /** From this call on, Ctrl-C fires the signal in place of ending the process. A second one ends it. */
  catchInterrupt(): AbortSignal;
}

/** Control characters and the marks that reorder text, apart from the line feed. */
const UNPRINTABLE = /(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Users' text stays text: it cannot move the cursor, set colours or retitle the window. */
export function printable(text: string): string {
  return text.replace(/\r\n?/g, "\n").replaceAll("\t", " ").replace(UNPRINTABLE, "\ufffd");
}

export const oneLine = (text: string) => printable(text).replaceAll("\n", " ");

/** A result for people, on stdout. */
export function print(terminal: Terminal, text: string): void {
  terminal.out(`${printable(text)}\n`);
}

/** A line about the work, on stderr. */
export function note(terminal: Terminal, message: string): void {
  terminal.err(`${oneLine(message)}\n`);
}

export function warn(terminal: Terminal, warnings: readonly Pick<DiveWarning, "message">[]): void {
  for (const { message } of warnings) note(terminal, `Warning: ${message}`);
}

/** `1 dive`, `3 dives`. */
export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
