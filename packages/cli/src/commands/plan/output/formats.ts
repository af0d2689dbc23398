import { type Dive, omitAbsent } from "@dive/core";
import { scheduleToDive } from "@dive/deco";
import { printPlan } from "@dive/templates/print";
import { fromDives, writeUddf } from "@dive/uddf";
import { UsageError } from "../../../errors.js";
import { formatJson, writeResult } from "../../../output.js";
import { printable, type Terminal, warn } from "../../../terminal/terminal.js";
import { type PrintingOptions, writePrintout } from "../../print/printing.js";
import type { PlanFlags } from "../input/flags.js";
import type { Request } from "../input/request.js";
import type { PlannedDive } from "../series.js";
import { conditionsOf, seriesText } from "./text.js";

/** dipplanner's own templates. */
const TEXT_TEMPLATES = ["default.tpl", "default-color.tpl"];
const HTML_TEMPLATE = "default.html";

const toDive = ({ schedule, start }: PlannedDive): Dive =>
  scheduleToDive(schedule, { start, sampleInterval: 30 });

/** The last dive, with those before it as `earlier`. */
function seriesJson(dives: readonly PlannedDive[]): string {
  const entries = dives.map(({ schedule, start, minimumGas, contingencies }) =>
    omitAbsent({
      ...schedule,
      start,
      minimumGas,
      contingencies: contingencies?.map(({ plan: _, ...contingency }) => contingency),
    }),
  );
  return formatJson({
    version: 1,
    ...entries.at(-1),
    ...(entries.length > 1 && { earlier: entries.slice(0, -1) }),
  });
}

function writeSlate(
  terminal: Terminal,
  dives: readonly PlannedDive[],
  options: PrintingOptions,
): Promise<void> {
  const [dive, ...more] = dives;
  if (!dive || more.length > 0) throw new UsageError("A template prints one dive; choose it with --only");
  return writePrintout(terminal, options, (style) =>
    printPlan(dive.schedule, { ...style, dive: toDive(dive), details: conditionsOf(dive) }),
  );
}

function templateOf({ template }: Request, ending: string | undefined): string | undefined {
  if (template !== undefined && !TEXT_TEMPLATES.includes(template))
    return template === HTML_TEMPLATE ? "slate" : template;
  return ending === "html" || ending === "pdf" ? "slate" : undefined;
}

function warningsOf(dives: readonly PlannedDive[]): { message: string }[] {
  return dives.flatMap(({ schedule }, index) =>
    schedule.warnings.map(({ message }) => ({
      message: dives.length > 1 ? `Dive ${index + 1}: ${message}` : message,
    })),
  );
}

/** The form that the name of an output file asks for. */
export function endingOf(output = ""): string | undefined {
  return /\.(json|uddf|html|pdf)$/i.exec(output)?.[1]?.toLowerCase();
}

/** Writes the series in the form that the flags, or else the name of the output file, ask for. */
export async function writeSeries(
  terminal: Terminal,
  dives: readonly PlannedDive[],
  request: Request,
  flags: PlanFlags,
): Promise<void> {
  const { output } = flags;
  const isChosen = flags.json || flags.uddf || flags.template !== undefined;
  const ending = isChosen ? undefined : endingOf(output);
  const template = templateOf(request, ending);
  const isJson = flags.json || ending === "json";
  const isUddf = flags.uddf || ending === "uddf";
  const isText = !isJson && !isUddf && template === undefined;
  if (flags.contingencies && !isText && !isJson)
    throw new UsageError("--contingencies are shown as text or JSON only");
  // Text on stdout shows its warnings in place. In any other case nobody would see them in time.
  if (!isText || output !== undefined) warn(terminal, warningsOf(dives));

  if (isJson) return writeResult(terminal, seriesJson(dives), output);
  if (isUddf) return writeResult(terminal, writeUddf(fromDives(dives.map(toDive))), output);
  if (template === undefined) return writeResult(terminal, printable(seriesText(dives)), output);
  return writeSlate(terminal, dives, { ...flags, template, units: request.units });
}
