import { omitAbsent } from "@dive/core";
import { printLogbook } from "@dive/templates/print";
import type { Command } from "commander";
import { UsageError } from "../../errors.js";
import { addInputOptions, type InputOptions, readDives } from "../../input/read-dives.js";
import { listNumbers, selectDives } from "../../input/select-dives.js";
import { divesOption, examples, outputOption, unitsOption } from "../../options.js";
import { refuseToOverwrite } from "../../output.js";
import type { Terminal } from "../../terminal/terminal.js";
import { addManageOptions, type ManageOptions, manageTemplates, wantsToManage } from "./manage-templates.js";
import { addPrintingOptions, type PrintingOptions, writePrintout } from "./printing.js";

interface PrintCommandOptions extends InputOptions, PrintingOptions, ManageOptions {
  readonly dives?: string;
}

async function printLog(terminal: Terminal, log: string, options: PrintCommandOptions): Promise<void> {
  await refuseToOverwrite(options.output, [log]);
  const read = await readDives(terminal, log, options);
  const numbers = listNumbers(read);
  const dives = read.map((dive, index) => omitAbsent({ ...dive, number: numbers[index] }));
  const selection = selectDives(dives, options.dives).map(({ id }) => id);
  await writePrintout(terminal, options, (settings) => printLogbook(dives, { ...settings, selection }));
}

export function addPrint(program: Command, terminal: Terminal): void {
  const command = program
    .command("print")
    .description("lay a log out as HTML or PDF, and keep templates")
    .argument("[log]", "a log file in any format")
    .option(
      "--template <name|file>",
      "one-dive, two-dives, six-dives, flow, table, statistics, or yours",
      "two-dives",
    )
    .addOption(divesOption())
    .addOption(unitsOption())
    .addOption(outputOption("write to this file, as PDF if it ends in .pdf"));
  addManageOptions(addInputOptions(addPrintingOptions(command)))
    .addHelpText(
      "after",
      examples(
        "print logbook.uddf -o logbook.html",
        "print logbook.uddf --template six-dives --dives 10-21 --grey -o trip.pdf",
        "print --export-template one-dive -o mine.html",
      ),
    )
    .action(async (log: string | undefined, options: PrintCommandOptions) => {
      if (wantsToManage(options)) {
        if (log !== undefined) throw new UsageError("Print a log, or manage templates, but not both at once");
        return manageTemplates(terminal, options);
      }
      if (log === undefined)
        throw new UsageError("Name the log to print, as in: dive print logbook.uddf -o logbook.html");
      return printLog(terminal, log, options);
    });
}
