import { wallClockFromSeconds } from "@dive/core";
import type { Command } from "commander";
import { addLinkOptions, type LinkOptions } from "../device/open-link.js";
import { withDevice } from "../device/with-device.js";
import { examples } from "../options.js";
import { print, type Terminal } from "../terminal/terminal.js";

export function addSyncTime(program: Command, terminal: Terminal): void {
  addLinkOptions(program.command("sync-time"))
    .description("set a dive computer's clock to this machine's time and zone")
    .addHelpText("after", examples('sync-time --model "Shearwater Teric"'))
    .action((options: LinkOptions) =>
      withDevice(terminal, options, async ({ device, signal, hostTime }) => {
        const time = hostTime();
        await device.syncTime(time, { signal });
        const local = wallClockFromSeconds(Math.round(time.unixTime) + time.utcOffset).replace("T", " ");
        print(terminal, `Set the clock of ${device.info.model.name} to ${local}`);
      }),
    );
}
