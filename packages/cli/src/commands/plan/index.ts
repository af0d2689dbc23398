import type { Command } from "commander";
import { UsageError } from "../../errors.js";
import { examples } from "../../options.js";
import { refuseToOverwrite, writeResult } from "../../output.js";
import { type Terminal, warn } from "../../terminal/terminal.js";
import { readBeginning } from "./input/earlier-dives.js";
import { addPlanFlags, type PlanFlags } from "./input/flags.js";
import { readRequest } from "./input/request.js";
import { writeSeries } from "./output/formats.js";
import { noStopTable } from "./output/no-stop-table.js";
import { type PlannedDive, planSeries } from "./series.js";

function chosen(dives: readonly PlannedDive[], only: number | undefined): readonly PlannedDive[] {
  if (only === undefined) return dives;
  if (only < 1 || only > dives.length)
    throw new UsageError(`--only: expected 1 to ${dives.length}, got ${only}`);
  return dives.slice(only - 1, only);
}

export function addPlan(program: Command, terminal: Terminal): void {
  const command = program
    .command("plan")
    .description("plan a dive; not validated for real dives")
    .argument("[dive...]", "depths and times such as 45m 25min or 150ft 25min, a JSON plan, or an INI file");
  addPlanFlags(command);
  command
    .addHelpText(
      "after",
      examples(
        "plan 45m 25min --gas 21/35 --deco 50 --gf 30/70",
        "plan 100ft 20min 60ft 15min --gas 32:100cuft:3400psi --safety-stop",
        "plan 60m 30min --gas 15/50 --setpoint 1.3 --bailout 18/45,50",
        "plan 30m 20min 0m 1h30min 18m 40min --gas 32",
        "plan 18m 50min --after logbook.uddf --interval 1h30min",
        'plan -t "air;0.21;0;15;230;50b" -s "30;20*60;air;0"',
      ),
    )
    .action(async (words: string[], flags: PlanFlags) => {
      const request = await readRequest(words, flags, command);
      const inputs = [...request.files, flags.after, request.template].filter((file) => file !== undefined);
      await refuseToOverwrite(flags.output, inputs);
      if (request.dives.length === 0 && !flags.ndl) {
        throw new UsageError("There is no dive to plan. Try: dive plan 30m 20min --gas 32");
      }
      const beginning = await readBeginning(terminal, flags, request);
      warn(
        terminal,
        request.remarks.map((message) => ({ message })),
      );
      if (flags.ndl) return writeResult(terminal, noStopTable(request, beginning, flags), flags.output);
      return writeSeries(terminal, chosen(planSeries(request, beginning, flags), flags.only), request, flags);
    });
}
