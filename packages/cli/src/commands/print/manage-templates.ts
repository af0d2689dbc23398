import { parse } from "node:path";
import { readFileBytes } from "@dive/core/node";
import type { PrintTemplate, TemplateEntry } from "@dive/templates/print";
import { type Command, Option } from "commander";
import { UsageError } from "../../errors.js";
import { formatJson, writeResult } from "../../output.js";
import { type Column, formatTable } from "../../terminal/table.js";
import { note, type Terminal, warn } from "../../terminal/terminal.js";
import { openStore } from "./printing.js";

export interface ManageOptions {
  readonly listTemplates?: boolean;
  readonly importTemplate?: string;
  readonly exportTemplate?: string;
  readonly editTemplate?: string;
  readonly deleteTemplate?: string;
  readonly from?: string;
  readonly json?: boolean;
  readonly output?: string;
}

const ACTIONS = [
  "listTemplates",
  "importTemplate",
  "exportTemplate",
  "editTemplate",
  "deleteTemplate",
] as const;
const COLUMNS: readonly Column<TemplateEntry>[] = [
  { title: "Name", cell: ({ name }) => name },
  { title: "Kind", cell: ({ builtIn }) => (builtIn ? "built in" : "yours") },
  { title: "Problem", cell: ({ problem }) => problem },
];

export function addManageOptions(command: Command): Command {
  const actions = [
    new Option("--list-templates", "list the built-in templates and yours"),
    new Option("--import-template <file>", "keep a template under its file's name"),
    new Option("--export-template <name>", "write a template's source"),
    new Option("--edit-template <name>", 'replace a template by --from; a built-in one gets a "Custom" copy'),
    new Option("--delete-template <name>", "delete one of your templates"),
  ];
  for (const action of actions) {
    command.addOption(action.conflicts(ACTIONS.filter((other) => other !== action.attributeName())));
  }
  return command
    .option("--from <file>", "the new source for --edit-template")
    .option("--json", "print the list of templates as JSON");
}

export function wantsToManage(options: ManageOptions): boolean {
  return ACTIONS.some((action) => options[action] !== undefined);
}

function reportSaved(terminal: Terminal, { name, warnings = [] }: PrintTemplate): void {
  warn(terminal, warnings);
  note(terminal, `Saved the template "${name}"`);
}

export async function manageTemplates(terminal: Terminal, options: ManageOptions): Promise<void> {
  const { importTemplate, exportTemplate, editTemplate, deleteTemplate, from, output } = options;
  const store = openStore();
  if (importTemplate !== undefined) {
    reportSaved(
      terminal,
      await store.import(parse(importTemplate).name, await readFileBytes(importTemplate)),
    );
  } else if (editTemplate !== undefined) {
    if (from === undefined)
      throw new UsageError("--edit-template needs --from with the file of the new source");
    reportSaved(terminal, await store.edit(editTemplate, await readFileBytes(from)));
  } else if (deleteTemplate !== undefined) {
    await store.delete(deleteTemplate);
    note(terminal, `Deleted the template "${deleteTemplate}"`);
  } else if (exportTemplate !== undefined) {
    await writeResult(terminal, await store.export(exportTemplate), output);
  } else {
    const templates = await store.list();
    await writeResult(
      terminal,
      options.json ? formatJson({ templates }) : `${formatTable(COLUMNS, templates)}\n`,
      output,
    );
  }
}
