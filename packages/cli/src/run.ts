import { inspect } from "node:util";
import { isDiveError } from "@dive/core";
import { CommanderError } from "commander";
import { ReportedFailure, UsageError } from "./errors.js";
import { createProgram } from "./program.js";
import { note, printable, type Terminal } from "./terminal/terminal.js";

const EXIT = { success: 0, failure: 1, usage: 2 };

/** Runs the command that the terminal's arguments name, and returns the exit code. */
export async function run(terminal: Terminal): Promise<number> {
  try {
    const program = await createProgram(terminal);
    await program.parseAsync(terminal.args, { from: "user" });
    return EXIT.success;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
    if (error instanceof ReportedFailure) return EXIT.failure;
    const message = error instanceof Error ? error.message : String(error);
    const isExpected = error instanceof UsageError || isDiveError(error);
    note(terminal, `Error: ${message}${isExpected ? "" : " (this is a bug; --debug shows where)"}`);
    if (terminal.args.includes("--debug")) terminal.err(`${printable(inspect(error))}\n`);
    return error instanceof UsageError ? EXIT.usage : EXIT.failure;
  }
}
