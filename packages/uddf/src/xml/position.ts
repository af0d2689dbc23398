import { DiveError, type DiveErrorCode } from "@dive/core";

/** A line and a column, both from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export const START: Position = { line: 1, column: 1 };

/** The position after some text, with any line ends. */
export function advance(from: Position, text: string): Position {
  const lines = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  let line = from.line;
  for (let at = lines.indexOf("\n"); at >= 0; at = lines.indexOf("\n", at + 1)) line++;
  const column = line === from.line ? from.column + lines.length : lines.length - lines.lastIndexOf("\n");
  return { line, column };
}

/** Words an error as `log.uddf:212:9: …`, or `Line 212, column 9: …` when the file has no name. */
export function errorAt(code: DiveErrorCode, problem: string, at: Position, fileName?: string): DiveError {
  const place = fileName ? `${fileName}:${at.line}:${at.column}` : `Line ${at.line}, column ${at.column}`;
  return new DiveError(code, `${place}: ${problem}`, at);
}
