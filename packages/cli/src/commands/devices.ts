import { omitAbsent } from "@dive/core";
import { likelyModels, models } from "@dive/devices";
import type { Transport } from "@dive/iostream";
import type { Command } from "commander";
import { discover } from "../device/discover.js";
import { transportOption } from "../device/open-link.js";
import { examples, jsonOption } from "../options.js";
import { formatJson } from "../output.js";
import { formatTable } from "../terminal/table.js";
import { note, print, type Terminal } from "../terminal/terminal.js";

const MOST_NAMES_SHOWN = 3;

function summarizeNames(names: readonly string[]): string {
  const more = names.length - MOST_NAMES_SHOWN;
  return names.slice(0, MOST_NAMES_SHOWN).join(", ") + (more > 0 ? ` or ${more} more` : "");
}

export function addDevices(program: Command, terminal: Terminal): void {
  program
    .command("devices")
    .description("list what is connected or in reach, with the likely model")
    .addOption(transportOption("look only here"))
    .addOption(jsonOption())
    .addHelpText("after", examples("devices --transport ble"))
    .action(async ({ transport, json }: { transport?: Transport; json?: boolean }) => {
      const { devices, problems } = await discover(models, transport, terminal.catchInterrupt());
      const rows = devices.map((device) => {
        const { transport, address, name, vendorId, productId } = device;
        const likely = [...new Set(likelyModels(models, device).map((model) => model.name))];
        return omitAbsent({ transport, address, name, vendorId, productId, likelyModels: likely });
      });
      const failures = problems.map(({ transport, error }) => ({
        transport,
        code: error.code,
        message: error.message,
      }));
      if (json) return terminal.out(formatJson({ devices: rows, problems: failures }));

      for (const { transport, message } of failures)
        note(terminal, `Not searched (${transport}): ${message}`);
      if (rows.length === 0) return note(terminal, "No device was found.");
      const table = formatTable(
        [
          { title: "Port", cell: ({ address }) => address },
          { title: "Transport", cell: (row) => row.transport },
          { title: "Name", cell: ({ name }) => name },
          { title: "Likely model", cell: (row) => summarizeNames(row.likelyModels) },
        ],
        rows,
      );
      print(terminal, table);
    });
}
