import type { Dive } from "@dive/core";

/** For messages: `dive 12`, else `the dive of 2026-05-03 15:08`, else by id. */
export function diveName({ number, start, id }: Dive): string {
  if (number !== undefined) return `dive ${number}`;
  return start === undefined ? `dive ${id}` : `the dive of ${start.slice(0, 16).replace("T", " ")}`;
}
