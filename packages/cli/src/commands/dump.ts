import type { Command } from "commander";
import { writeImage } from "../device/image-files.js";
import { addLinkOptions, type LinkOptions } from "../device/open-link.js";
import { describeDevice, withDevice } from "../device/with-device.js";
import { examples, outputOption } from "../options.js";
import { progressBar } from "../terminal/progress-bar.js";
import { note, type Terminal } from "../terminal/terminal.js";

export function addDump(program: Command, terminal: Terminal): void {
  addLinkOptions(program.command("dump"))
    .description("save a dive computer's whole memory; `download --image` reads it")
    .addOption(outputOption("the file for the memory; further parts go beside it").makeOptionMandatory())
    .addHelpText("after", examples('dump --model "Shearwater Predator" --port /dev/rfcomm0 -o predator.bin'))
    .action((options: LinkOptions & { output: string }) =>
      withDevice(terminal, options, async ({ device, signal }) => {
        const bar = progressBar(terminal);
        const image = await device.dump({ signal, onProgress: bar.update }).finally(bar.clear);
        const files = await writeImage(options.output, image);
        note(terminal, `Wrote the memory of ${describeDevice(device.info)} to ${files.join(", ")}`);
      }),
    );
}
