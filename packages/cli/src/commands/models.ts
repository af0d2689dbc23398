import { findModel, type Model, models } from "@dive/devices";
import type { Command } from "commander";
import { examples, jsonOption } from "../options.js";
import { formatJson } from "../output.js";
import { formatTable } from "../terminal/table.js";
import { print, type Terminal } from "../terminal/terminal.js";

function search(words: readonly string[]): readonly Model[] {
  const found = models.filter(({ name }) =>
    words.every((word) => name.toLowerCase().includes(word.toLowerCase())),
  );
  // Says whether the model is unknown or unsupported, and suggests near names.
  return found.length > 0 ? found : [findModel(words.join(" "))];
}

export function addModels(program: Command, terminal: Terminal): void {
  program
    .command("models")
    .description("list the supported dive computers")
    .argument("[words...]", "only those whose name holds these words")
    .addOption(jsonOption())
    .addHelpText("after", examples("models shearwater"))
    .action((words: string[], { json }: { json?: boolean }) => {
      const found = search(words).toSorted((first, second) => first.name.localeCompare(second.name, "en"));
      if (json) {
        const rows = found.map(({ name, vendor, product, family, model, transports }) => {
          return { name, vendor, product, family, model, transports };
        });
        return terminal.out(formatJson({ models: rows }));
      }
      const table = formatTable(
        [
          { title: "Model", cell: ({ name }) => name },
          { title: "Transports", cell: ({ transports }) => transports.join(", ") },
          { title: "Family", cell: ({ family }) => family },
        ],
        // A product with several model numbers is one line.
        found.filter(({ name }, index) => name !== found[index - 1]?.name),
      );
      print(terminal, table);
    });
}
