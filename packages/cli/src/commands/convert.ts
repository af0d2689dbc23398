import type { Dive } from "@dive/core";
import type { Command } from "commander";
import { addInputOptions, type InputOptions, readDives } from "../input/read-dives.js";
import { selectDives } from "../input/select-dives.js";
import { divesOption, examples } from "../options.js";
import { refuseToOverwrite } from "../output.js";
import type { Terminal } from "../terminal/terminal.js";
import { addWriteOptions, type WriteOptions, writeDives } from "../write-dives.js";

interface ConvertOptions extends InputOptions, WriteOptions {
  readonly dives?: string;
}

export function addConvert(program: Command, terminal: Terminal): void {
  addWriteOptions(addInputOptions(program.command("convert")))
    .description("write log files or raw dives as one file of another format")
    .argument("<inputs...>", "log files in any format; `dive merge` also finds the dives that they share")
    .addOption(divesOption())
    .addHelpText(
      "after",
      examples(
        "convert log.ssrf -o log.uddf",
        "convert log.uddf --no-namespace -o for-subsurface.uddf",
        'convert 01.bin --model "Shearwater Teric" --to json',
      ),
    )
    .action(async (inputs: string[], options: ConvertOptions) => {
      await refuseToOverwrite(options.output, inputs);
      const perInput: (readonly Dive[])[] = [];
      for (const input of inputs) perInput.push(await readDives(terminal, input, options));
      await writeDives(terminal, selectDives(perInput.flat(), options.dives), options);
    });
}
