import { isDiveError } from "@dive/core";
import { type UddfIssue, validateUddf } from "@dive/uddf";
import { readUddfFile } from "@dive/uddf/node";
import type { Command } from "commander";
import { ReportedFailure } from "../errors.js";
import { examples, jsonOption, outputOption } from "../options.js";
import { formatJson, refuseToOverwrite, writeResult } from "../output.js";
import { counted, oneLine, type Terminal, warn } from "../terminal/terminal.js";

interface ValidateOptions {
  readonly strict?: boolean;
  readonly ranges: boolean;
  readonly json?: boolean;
  readonly output?: string;
}

/** A file that is not XML has a line and column in place of a path. */
type Fault = Omit<UddfIssue, "code"> & {
  readonly code: string;
  readonly line?: number;
  readonly column?: number;
};

interface Verdict {
  readonly valid: boolean;
  readonly errors: readonly Fault[];
  readonly warnings: readonly Fault[];
}

async function judge(terminal: Terminal, file: string, options: ValidateOptions): Promise<Verdict> {
  try {
    const document = await readUddfFile(file, { onWarning: (warning) => warn(terminal, [warning]) });
    return validateUddf(document, options);
  } catch (error) {
    if (!options.json || !isDiveError(error, "format")) throw error;
    const { code, message, line, column } = error;
    return { valid: false, errors: [{ code, path: "", message, line, column }], warnings: [] };
  }
}

/** An exporter makes the same mistake in every waypoint, so each kind is shown once for each kind of place. */
function summarize(label: string, faults: readonly Fault[]): string[] {
  const groups = new Map<string, { first: Fault; count: number }>();
  for (const fault of faults) {
    const key = `${fault.code} ${fault.path.replace(/\[\d+\]/g, "")} ${fault.code === "missing" ? fault.message : ""}`;
    const group = groups.get(key) ?? { first: fault, count: 0 };
    group.count++;
    groups.set(key, group);
  }
  return [...groups.values()].flatMap(({ first, count }) => [
    `${label}: ${first.message}`,
    `  at ${first.path}${count > 1 ? ` and ${count - 1} more like it` : ""}`,
  ]);
}

function formatVerdict(file: string, { valid, errors, warnings }: Verdict): string {
  const counts = `${counted(errors.length, "error")}, ${counted(warnings.length, "warning")}`;
  const lines = [
    ...summarize("Error", errors),
    ...summarize("Warning", warnings),
    `${file} is ${valid ? "valid" : "not valid"}: ${counts}`,
  ];
  return `${lines.map(oneLine).join("\n")}\n`;
}

export function addValidate(program: Command, terminal: Terminal): void {
  program
    .command("validate")
    .description("check a UDDF file; exits with 1 if it has errors")
    .argument("<file>", "a UDDF file")
    .option("--strict", "count every departure from the schema as an error")
    .option("--no-ranges", "do not check that values are possible and in SI units")
    .addOption(jsonOption())
    .addOption(outputOption())
    .addHelpText("after", examples("validate logbook.uddf --strict"))
    .action(async (file: string, options: ValidateOptions) => {
      await refuseToOverwrite(options.output, [file]);
      const verdict = await judge(terminal, file, options);
      await writeResult(
        terminal,
        options.json ? formatJson(verdict) : formatVerdict(file, verdict),
        options.output,
      );
      if (!verdict.valid) throw new ReportedFailure();
    });
}
