import { omitAbsent, type UnitSystem } from "@dive/core";
import type { AscentBand, Plan } from "@dive/deco";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "../../../errors.js";
import type { InputOptions } from "../../../input/read-dives.js";
import { divesOption, jsonOption, outputOption, unitsOption, wholeNumber } from "../../../options.js";
import { addPrintingOptions, type PrintingOptions } from "../../print/printing.js";
import { keyEntries } from "../dipplanner/keys.js";
import type { Settings } from "../dipplanner/settings.js";
import { readDepth, readFlow, readGradientFactors, readNumber, readRate, readTime } from "./quantities.js";
import type { GasFlags } from "./short-form.js";

export interface PlanFlags
  extends GasFlags,
    Omit<PrintingOptions, "template">,
    Pick<InputOptions, "dateOrder" | "encoding"> {
  readonly gf?: string;
  readonly gflow?: string;
  readonly gfhigh?: string;
  readonly conservatism?: number;
  readonly decoSetpoint?: string;
  readonly decoPpo2?: string;
  readonly lastStop?: string;
  readonly stopStep?: string;
  readonly stopTime?: string;
  readonly wholeRuntimes?: boolean;
  readonly switchTime?: string;
  readonly descentRate?: string;
  readonly ascentRate?: string;
  readonly sac?: string;
  readonly safetyStop?: boolean;
  readonly oxygenBreaks?: boolean;
  readonly after?: string;
  readonly dives?: string;
  readonly interval?: string;
  readonly start?: string;
  readonly arrived?: string;
  readonly contingencies?: boolean;
  readonly longest?: string | true;
  readonly ndl?: boolean;
  readonly only?: number;
  readonly json?: boolean;
  readonly uddf?: boolean;
  readonly template?: string;
  readonly units: UnitSystem;
  readonly config?: readonly string[];
  readonly tank?: readonly string[];
  readonly segment?: readonly string[];
  readonly surfaceinterval?: string;
}

const collect = (value: string, earlier: string[] | true = []) => [
  ...(earlier === true ? [] : earlier),
  value,
];
/** A second log would replace the first, whose dives would then not count. */
function oneLog(log: string, earlier: string | undefined): string {
  if (earlier === undefined) return log;
  throw new InvalidArgumentError("Expected one log; `dive merge` joins several.");
}

const overruling = (flag: string, help: string, ...others: string[]) =>
  new Option(flag, help).conflicts(others);

export function addPlanFlags(command: Command): void {
  command
    .optionsGroup("Gases, each MIX[@DEPTH][:SIZE:FILL[:RESERVE]], as in 21/35, 50@21m or 32:12L:200bar:1/3:")
    .option("--gas <tank>", "the bottom gas or diluent; air by default", collect)
    .option("--deco <tanks>", "deco gases, with commas between", collect)
    .option("--travel <tanks>", "a travel gas for a hypoxic mix", collect)
    .option("--setpoint <bar>", "dive a rebreather at this ppO2")
    .option("--deco-setpoint <bar>", "its ppO2 on the ascent")
    .option("--bailout [tanks]", "leave the rebreather at the bottom, for these tanks", collect)
    .addOption(
      overruling(
        "--sac <bottom[,deco]>",
        "consumption a minute, such as 20L,15L or 0.7cuft",
        "diveconsrate",
        "decoconsrate",
      ),
    )
    .optionsGroup("Decompression:")
    .addOption(overruling("--gf <low/high>", "gradient factors; 30/80 by default", "gflow", "gfhigh"))
    .option("--conservatism <0-4>", "for --model vpmb; 2 by default", wholeNumber)
    .option("--deco-ppo2 <bar>", "the ppO2 that sets the switch depths; 1.6 by default")
    .option("--last-stop <depth>", "3m or 10ft by default")
    .option("--stop-step <depth>", "3m or 10ft by default")
    .option("--stop-time <time>", "the step of stop lengths; 1min by default")
    .option("--whole-runtimes", "round the run time on leaving each stop, not its length")
    .option("--switch-time <time>", "the hold at a gas switch; 1min by default")
    .addOption(overruling("--descent-rate <rate>", "18m/min by default", "descentrate"))
    .addOption(
      overruling("--ascent-rate <rates>", "9m/min by default; by depth as 9m/min,3m/min@6m", "ascentrate"),
    )
    .option("--safety-stop", "3 minutes at 5 m or 15 ft")
    .option("--oxygen-breaks", "5 minutes off oxygen after each 20")
    .optionsGroup("Earlier dives:")
    .option("--after <log>", "start with what the last days of this log have left", oneLog)
    .addOption(divesOption("count only these dives of it"))
    .addOption(overruling("--interval <time>", "the surface interval, such as 1h30min", "surfaceinterval"))
    .addOption(
      overruling("--arrived <time>", "at --altitude, the time since coming up from sea level", "after"),
    )
    .option("--start <time>", "when the first dive starts, as in 2026-05-03T14:30")
    .addOption(
      new Option("--date-order <order>", "how to read a date such as 03/09/2025").choices([
        "day-first",
        "month-first",
      ]),
    )
    .option("--encoding <name>", "the code page of a text file that does not say")
    .optionsGroup("Results:")
    .option("--contingencies", "also deeper, longer, each gas lost, and bailout")
    .option("--longest [runtime]", "stay as long as the reserves and this run time allow")
    .addOption(
      overruling(
        "--ndl",
        "a table of no-stop times for --gas",
        "contingencies",
        "longest",
        "uddf",
        "template",
      ),
    )
    .option("--only <number>", "show just this dive of a series", wholeNumber)
    .addOption(jsonOption().conflicts(["uddf", "template"]))
    .addOption(overruling("--uddf", "write the plan as a dive in UDDF", "template", "contingencies"))
    .addOption(
      overruling("--template <name|file>", "write HTML through a template, such as slate", "contingencies"),
    )
    .addOption(unitsOption())
    .addOption(outputOption())
    .optionsGroup("The look of a template:");
  addPrintingOptions(command)
    .optionsGroup("dipplanner's flags, whose numbers are metric:")
    .option("-c, --config <file>", "an INI file of settings and dives", collect)
    .option("-t, --tank <tank>", '"name;o2;he;litres;bar;rule"', collect)
    .option("-s, --segment <segment>", '"depth;seconds;tank name;setpoint"', collect)
    .option("--surfaceinterval <seconds>", "the surface interval before that dive");
  for (const [, { flags = [] }] of keyEntries()) {
    for (const [flag, help] of flags) {
      const rivals = flags
        .filter(([other]) => other !== flag)
        .map(([other]) => new Option(other).attributeName());
      command.addOption(overruling(flag, help, ...rivals));
    }
  }
}

/** Puts dipplanner's flags into `settings`, where they overrule the files. */
export function readSettingFlags(command: Command, settings: Settings): void {
  for (const [key, { flags = [] }] of keyEntries()) {
    for (const [flag, , implies] of flags) {
      const option = new Option(flag);
      const value: unknown = command.getOptionValue(option.attributeName());
      if (value !== undefined)
        settings.set(key, { value: implies ?? String(value), where: `--${option.name()}` });
    }
  }
}

function readAscentRates(text: string): Pick<Plan, "ascentRate" | "ascentRates"> {
  const [first = "", ...rest] = text.split(",");
  const ascentRates = rest.map((band): AscentBand => {
    const [rate = "", ...above] = band.split("@");
    return { rate: readRate(rate, "--ascent-rate"), above: readDepth(above.join("@"), "--ascent-rate") };
  });
  return { ascentRate: readRate(first, "--ascent-rate"), ascentRates };
}

function readConsumption(text: string): Pick<Plan, "bottomConsumption" | "decoConsumption"> {
  const [bottom = "", deco = bottom, ...rest] = text.split(",");
  if (rest.length > 0) throw new UsageError(`--sac: expected one rate or two, got "${text}"`);
  return { bottomConsumption: readFlow(bottom, "--sac"), decoConsumption: readFlow(deco, "--sac") };
}

/** The parts of a plan that our own flags give. */
export function flagSettings(flags: PlanFlags, units: UnitSystem): Partial<Plan> {
  const read = <T>(text: string | undefined, parse: (text: string, where: string) => T, where: string) =>
    text === undefined ? undefined : parse(text, where);
  const safetyStop = units === "imperial" ? { depth: readDepth("15ft", "") } : true;
  return omitAbsent<Partial<Plan>>({
    ...read(flags.gf, readGradientFactors, "--gf"),
    ...read(flags.ascentRate, readAscentRates, "--ascent-rate"),
    ...read(flags.sac, readConsumption, "--sac"),
    conservatism: flags.conservatism,
    decoSetpoint: read(flags.decoSetpoint, readNumber, "--deco-setpoint"),
    decoPpO2: read(flags.decoPpo2, readNumber, "--deco-ppo2"),
    lastStop: read(flags.lastStop, readDepth, "--last-stop"),
    stopStep: read(flags.stopStep, readDepth, "--stop-step"),
    minStopTime: read(flags.stopTime, readTime, "--stop-time"),
    stopRounding: flags.wholeRuntimes ? "runtime" : undefined,
    gasSwitchTime: read(flags.switchTime, readTime, "--switch-time"),
    descentRate: read(flags.descentRate, readRate, "--descent-rate"),
    safetyStop: flags.safetyStop ? safetyStop : undefined,
    oxygenBreaks: flags.oxygenBreaks,
    displayUnits: units,
  });
}
