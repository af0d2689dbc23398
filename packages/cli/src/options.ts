import { InvalidArgumentError, Option } from "commander";

export const jsonOption = () => new Option("--json", "print JSON, in metric units");

export const unitsOption = () =>
  new Option("--units <system>", "the units to show").choices(["metric", "imperial"]).default("metric");

export const outputOption = (description = "write to this file, not to stdout") =>
  new Option("-o, --output <file>", description);

export const divesOption = (description = "only these dives") =>
  new Option("--dives <list>", `${description}: numbers, ranges or ids, as in 3,7-9`);

/** Parses an option's value as a whole number of 0 or more. */
export function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number.");
}

/** For `command.addHelpText("after", …)`. Each line is what follows `dive`. */
export function examples(...lines: readonly string[]): string {
  return `\n${lines.length === 1 ? "Example" : "Examples"}:\n${lines.map((line) => `  dive ${line}`).join("\n")}`;
}
