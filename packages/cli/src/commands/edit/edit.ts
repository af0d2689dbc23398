import { type Dive, DiveError, type Seconds } from "@dive/core";
import type { Logbook } from "@dive/logbook";
import { openLogbookFile } from "@dive/logbook/node";
import { Argument, type Command, Option } from "commander";
import { UsageError } from "../../errors.js";
import { selectDives } from "../../input/select-dives.js";
import { divesOption, examples, wholeNumber } from "../../options.js";
import { print, type Terminal, warn } from "../../terminal/terminal.js";
import { editFrom, type FieldOptions, fieldOptions } from "./fields.js";
import { timeSpan } from "./values.js";

interface EditOptions extends FieldOptions {
  readonly dives: string;
  readonly from?: number;
  readonly by?: Seconds;
  readonly at?: Seconds;
}

interface Operation {
  /** The options that belong to it. */
  readonly options: () => readonly Option[];
  readonly needsOption?: true;
  apply(logbook: Logbook, ids: readonly string[], options: EditOptions): void;
}

function onlyOne(ids: readonly string[], what: string): string {
  const [id] = ids;
  if (id !== undefined && ids.length === 1) return id;
  throw new UsageError(`${what} is for one dive, and --dives names ${ids.length}`);
}

const OPERATIONS = {
  delete: { options: () => [], apply: (logbook, ids) => logbook.deleteDives(ids) },
  set: {
    options: fieldOptions,
    needsOption: true,
    apply(logbook, ids, options) {
      if (options.number !== undefined) onlyOne(ids, "--number, unlike renumber,");
      if (options.start !== undefined) onlyOne(ids, "--start, unlike shift,");
      logbook.editDives(ids, editFrom(options, logbook.dives));
    },
  },
  renumber: {
    options: () => [
      new Option("--from <number>", "renumber: the first number (default: 1)").argParser(wholeNumber),
    ],
    apply: (logbook, ids, { from }) => logbook.renumberDives(ids, from),
  },
  shift: {
    options: () => [
      new Option("--by <time>", "shift: how far, as in 2h, -1h30m or 365d").argParser(timeSpan),
    ],
    needsOption: true,
    apply: (logbook, ids, { by = 0 }) => logbook.shiftDives(ids, by),
  },
  join: { options: () => [], apply: (logbook, ids) => logbook.joinDives(ids) },
  split: {
    options: () => [
      new Option(
        "--at <time>",
        "split: how long after the start, as in 25m (default: where it surfaces)",
      ).argParser(timeSpan),
    ],
    apply: (logbook, ids, { at }) => logbook.splitDive(onlyOne(ids, "split"), at),
  },
} satisfies Record<string, Operation>;

/** An option of another operation must not pass unnoticed: `delete --notes x` would delete the dive. */
function checkOptions(name: string, operation: Operation, given: readonly string[]): void {
  const own = operation.options().map((option) => option.attributeName());
  const stray = given.find((option) => option !== "dives" && !own.includes(option));
  if (stray !== undefined) throw new UsageError(`--${stray} does not go with ${name}`);
  if (operation.needsOption && !given.some((option) => own.includes(option))) {
    throw new UsageError(`${name} needs ${own.length > 1 ? "one of " : ""}--${own.join(", --")}`);
  }
}

/** Each computer counts from 1, so a range that was meant for one's dives may reach another's. */
function refuseSharedNumbers(dives: readonly Dive[], list: string): void {
  for (const item of list.split(",")) {
    const seen = new Map<number | undefined, string>();
    for (const { number, id } of selectDives(dives, item)) {
      const twin = number === undefined ? undefined : seen.get(number);
      if (twin !== undefined) {
        throw new DiveError(
          "invalid-input",
          `${item.trim()} holds more than one dive ${number}: ${twin}, ${id}. Name them by id, or renumber first`,
        );
      }
      seen.set(number, id);
    }
  }
}

export function addEdit(program: Command, terminal: Terminal): void {
  const command = program
    .command("edit")
    .description("delete, change, renumber, shift, join or split dives, as a step that can be undone")
    .argument("<log>", "a UDDF logbook")
    .addArgument(new Argument("<operation>", "what to do").choices(Object.keys(OPERATIONS)))
    .addOption(divesOption('the dives to edit, or "all"').makeOptionMandatory());
  for (const { options } of Object.values(OPERATIONS))
    for (const option of options()) command.addOption(option);
  command
    .addHelpText(
      "after",
      examples(
        "edit logbook.uddf delete --dives 3,7-9",
        'edit logbook.uddf set --dives 12 --site "Blue Hole" --buddies "Ana, Ben"',
        "edit logbook.uddf renumber --dives all --from 101",
        "edit logbook.uddf shift --dives 20-31 --by -6h",
      ),
    )
    .action(async (log: string, name: keyof typeof OPERATIONS, options: EditOptions) => {
      const operation: Operation = OPERATIONS[name];
      checkOptions(name, operation, Object.keys(options));
      const file = await openLogbookFile(log, { create: false });
      const { step, warnings } = await file.edit((logbook) => {
        const list = options.dives === "all" ? undefined : options.dives;
        const dives = selectDives(logbook.dives, list);
        if (list !== undefined && name !== "renumber") refuseSharedNumbers(logbook.dives, list);
        operation.apply(
          logbook,
          dives.map(({ id }) => id),
          options,
        );
      });
      warn(terminal, warnings);
      print(terminal, step ? `Done: ${step.description}. \`dive undo\` takes it back.` : "Nothing changed");
    });
}
