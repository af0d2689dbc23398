import type { Command } from "commander";
import { addLinkOptions } from "../../device/open-link.js";
import { UsageError } from "../../errors.js";
import { examples, outputOption } from "../../options.js";
import { refuseToOverwrite } from "../../output.js";
import type { Terminal } from "../../terminal/terminal.js";
import { type DownloadOptions, downloadInto } from "./download-into.js";

export function addDownload(program: Command, terminal: Terminal): void {
  addLinkOptions(program.command("download"))
    .description("add a dive computer's new dives to a UDDF logbook")
    .addOption(outputOption("the logbook, which is created if need be; by default UDDF goes to stdout"))
    .option("--all", "fetch even the dives that the logbook holds; none is added twice")
    .option("--stop-at <fingerprint>", "fetch only the dives that are newer than this one", (hex) =>
      hex.toLowerCase(),
    )
    .addHelpText(
      "after",
      examples(
        "download -o logbook.uddf",
        'download --model "Shearwater Petrel 2" --port /dev/rfcomm0 -o logbook.uddf',
        "download --model Teric --emulate -o trial.uddf",
      ),
    )
    .action(async (options: DownloadOptions) => {
      if (options.output === undefined && terminal.isScreen.out) {
        throw new UsageError("Name the logbook to download into, as in -o logbook.uddf");
      }
      if (options.trace !== undefined && options.trace === options.output) {
        throw new UsageError("--trace and -o name the same file");
      }
      await refuseToOverwrite(options.trace, [options.output ?? "", options.replay ?? ""]);
      await downloadInto(terminal, options);
    });
}
