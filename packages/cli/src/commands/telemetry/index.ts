import { extname } from "node:path";
import { type Dive, DiveError, isDiveError, type UnitSystem } from "@dive/core";
import { logbookFormats } from "@dive/logbook";
import {
  builtInPlugins,
  type TelemetryOptions,
  toTelemetry,
  writeTelemetryCsv,
  writeTelemetrySrt,
} from "@dive/telemetry";
import { type Command, InvalidArgumentError } from "commander";
import { UsageError } from "../../errors.js";
import { addInputOptions, type InputOptions, readDives } from "../../input/read-dives.js";
import { listNumbers, selectDives } from "../../input/select-dives.js";
import { divesOption, examples, outputOption, unitsOption } from "../../options.js";
import { refuseToOverwrite, writeResult } from "../../output.js";
import { counted, oneLine, print, type Terminal, warn } from "../../terminal/terminal.js";
import { loadPlugins, pluginFiles } from "./load-plugins.js";
import { addPluginFlags } from "./plugin-flags.js";

interface Options extends InputOptions {
  readonly output?: string;
  readonly dives?: string;
  readonly units?: UnitSystem;
  readonly srt?: boolean;
  readonly plugin?: string;
}

/** Each dive is a file, so a whole logbook is converted only when asked for. */
const MAX_UNASKED_DIVES = 20;

/** The names that dive-telemetry has for two of the formats. */
const FORMAT_ALIASES = new Map([
  ["shearwater", "shearwater-csv"],
  ["garmin", "garmin-fit"],
]);

function parseFormat(text: string): string {
  const id = FORMAT_ALIASES.get(text.toLowerCase()) ?? text.toLowerCase();
  const ids = logbookFormats.filter(({ read }) => read).map((format) => format.id);
  if (ids.includes(id)) return id;
  throw new InvalidArgumentError(`Expected one of ${[...FORMAT_ALIASES.keys(), ...ids].join(", ")}.`);
}

const withoutExtension = (path: string) => path.slice(0, path.length - extname(path).length);

/** The chosen dives that have a profile, each with a number that tells it from the others. */
function chooseDives(terminal: Terminal, input: string, all: readonly Dive[], list: string | undefined) {
  const asked = selectDives(all, list);
  const dives = asked.filter(({ samples }) => samples.some(({ depth }) => depth !== undefined));
  if (dives.length === 0)
    throw new DiveError("invalid-input", `${input}: no ${list ? "chosen " : ""}dive has a depth profile`);
  if (list === undefined && dives.length > MAX_UNASKED_DIVES) {
    throw new UsageError(
      `${input} has ${dives.length} dives. Choose with --dives; \`dive list\` shows them.`,
    );
  }
  if (dives.length < asked.length) {
    warn(terminal, [
      { message: `Skipped ${counted(asked.length - dives.length, "dive")} without a depth profile` },
    ]);
  }
  const numbers = listNumbers(all);
  const listed = new Map(all.map((dive, index) => [dive, numbers[index]]));
  const areDistinct = new Set(dives.flatMap((dive) => listed.get(dive) ?? [])).size === dives.length;
  return dives.map((dive, index) => ({ dive, number: areDistinct ? listed.get(dive) : index + 1 }));
}

/** The files for one dive, as pairs of path and text. */
function render(
  dive: Dive,
  path: string,
  withSubtitles: boolean,
  options: TelemetryOptions,
): [string, string][] {
  const telemetry = toTelemetry(dive, options);
  if (path === "-") return [[path, (withSubtitles ? writeTelemetrySrt : writeTelemetryCsv)(telemetry)]];
  if (extname(path).toLowerCase() === ".srt") return [[path, writeTelemetrySrt(telemetry)]];
  const csv: [string, string] = [path, writeTelemetryCsv(telemetry)];
  return withSubtitles ? [csv, [`${withoutExtension(path)}.srt`, writeTelemetrySrt(telemetry)]] : [csv];
}

async function convert(
  terminal: Terminal,
  input: string,
  options: Options,
  plugins: TelemetryOptions["plugins"],
) {
  const { output = `${withoutExtension(input)}-telemetry.csv`, srt = false, units } = options;
  // No built-in column shows the date, so one that reads both ways need not stop the command.
  const isDateUnused = options.plugin === undefined && options.dives === undefined;
  const dateOrder = options.dateOrder ?? (isDateUnused ? "day-first" : undefined);
  const chosen = chooseDives(
    terminal,
    input,
    await readDives(terminal, input, { ...options, dateOrder }),
    options.dives,
  );
  if (output === "-" && chosen.length > 1)
    throw new UsageError("Only one dive can go to stdout. Choose it with --dives.");

  // Nothing is written until every dive has been converted.
  const files = chosen.flatMap(({ dive, number }) => {
    if (chosen.length === 1) return render(dive, output, srt, { plugins, units });
    try {
      return render(dive, `${withoutExtension(output)}-${number}${extname(output)}`, srt, { plugins, units });
    } catch (cause) {
      throw isDiveError(cause)
        ? new DiveError(cause.code, `Dive ${number}: ${cause.message}`, { cause })
        : cause;
    }
  });
  for (const [path] of files) await refuseToOverwrite(path, [input, ...pluginFiles(terminal.args)]);
  for (const [path, text] of files) {
    await writeResult(terminal, text, path);
    if (path !== "-") print(terminal, oneLine(`Converted ${input} -> ${path}`));
  }
}

export async function addTelemetry(program: Command, terminal: Terminal): Promise<void> {
  const command = addInputOptions(program.command("telemetry"))
    .description("write a dive as a CSV for video overlays, or as subtitles")
    .argument("<input>", "a log file in any format")
    .option("-f, --format <format>", "the input's format, which is otherwise detected", parseFormat)
    .addOption(outputOption("by default <input>-telemetry.csv; a name in .srt gets subtitles"))
    .option("--srt", "also write subtitles, beside the CSV")
    .addOption(divesOption("only these dives, each to a file of its own"))
    .addOption(unitsOption().default(undefined))
    .option("--plugin <file>", "run the plugin that this JavaScript module exports; may be repeated")
    .addHelpText(
      "after",
      examples(
        "telemetry perdix.csv -i -t -s",
        "telemetry log.uddf --dives 12 --trim-start 14:30 --trim-end 19:00 -o clip.srt",
        "telemetry --plugin ./mine.js --help",
      ),
    );
  const loaded = await Promise.all(pluginFiles(terminal.args).map(loadPlugins));
  const configure = addPluginFlags(command, [...builtInPlugins, ...loaded.flat()]);
  command.action((input: string, options: Options) => convert(terminal, input, options, configure()));
}
