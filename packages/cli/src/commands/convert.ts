import type { Dive, UnitSystem } from "@dive/core";
import { logbookFormats, writeLogbook } from "@dive/logbook";
import { type Command, Option } from "commander";
import { addInputOptions, type InputOptions, readDives } from "../input/read-dives.js";
import { selectDives } from "../input/select-dives.js";
import { divesOption, examples, outputOption, unitsOption } from "../options.js";
import { refuseToOverwrite, writeResult } from "../output.js";
import { counted, note, type Terminal, warn } from "../terminal/terminal.js";

interface ConvertOptions extends InputOptions {
  readonly dives?: string;
  readonly output?: string;
  readonly to?: string;
  readonly units: UnitSystem;
}

export function addConvert(program: Command, terminal: Terminal): void {
  const writers = logbookFormats.filter(({ write }) => write).map(({ id }) => id);
  addInputOptions(program.command("convert"))
    .description("write log files or raw dives as one file of another format")
    .argument("<inputs...>", "log files in any format; `dive merge` also finds the dives that they share")
    .addOption(
      new Option("--to <format>", "by default told by the name of -o, or else uddf").choices(writers),
    )
    .addOption(outputOption())
    .addOption(divesOption())
    .addOption(unitsOption())
    .addHelpText(
      "after",
      examples("convert log.ssrf -o log.uddf", 'convert 01.bin --model "Shearwater Teric" --to json'),
    )
    .action(async (inputs: string[], options: ConvertOptions) => {
      const { output, to, units } = options;
      await refuseToOverwrite(output, inputs);
      const perInput: (readonly Dive[])[] = [];
      for (const input of inputs) perInput.push(await readDives(terminal, input, options));
      const dives = selectDives(perInput.flat(), options.dives);
      const fileName = output === "-" ? undefined : output;
      const onWarning = (warning: { message: string }) => warn(terminal, [warning]);
      await writeResult(terminal, writeLogbook(dives, { format: to, fileName, units, onWarning }), output);
      if (fileName !== undefined) note(terminal, `Wrote ${counted(dives.length, "dive")} to ${fileName}`);
    });
}
