import { DiveError, type UnitSystem, wallClockFromSeconds } from "@dive/core";
import type { Palette, PaletteName, Paper, PrintOptions } from "@dive/templates/print";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "../../errors.js";

/** How a printout looks. `addStyleOptions` declares the flags. */
export interface StyleOptions {
  readonly units?: UnitSystem;
  readonly title?: string;
  readonly locale?: string;
  readonly grey?: boolean;
  readonly font?: string;
  readonly fontSize?: number;
  readonly lineSpacing?: number;
  readonly borderWidth?: number;
  readonly palette?: PaletteName | Palette;
  readonly paper?: Paper;
  readonly landscape?: boolean;
}

const FLAGS = new Map([
  ["locale", "--locale"],
  ["font", "--font"],
  ["fontSize", "--font-size"],
  ["lineSpacing", "--line-spacing"],
  ["borderWidth", "--border-width"],
  ["palette", "--palette"],
  ["template", "--template"],
]);

function decimal(text: string): number {
  if (/^\d+(?:[.,]\d+)?$/.test(text)) return Number(text.replace(",", "."));
  throw new InvalidArgumentError("Expected a number.");
}

/** The library checks the name or the colours. A shell takes # for a comment, so it may be left out. */
function palette(text: string): string | string[] {
  return text.includes(",") ? text.split(",").map((color) => color.trim().replace(/^#?/, "#")) : text;
}

export function addStyleOptions(command: Command): Command {
  const papers = ["a4", "a5", "letter", "legal"];
  return command
    .option("--title <text>", "the heading")
    .option("--locale <tag>", "the language of dates and numbers, such as en-GB or de (default: en-US)")
    .option("--grey", "print without colour")
    .option("--font <name>", "arial, impact, georgia, courier, verdana or another font's name")
    .option("--font-size <size>", "from 6 to 18 (default: 9)", decimal)
    .option("--line-spacing <factor>", "from 1 to 3 (default: 1)", decimal)
    .option("--border-width <pixels>", "from 0 to 10 (default: 1)", decimal)
    .option("--palette <name>", "default, almond, blue, or six hex colours with commas between", palette)
    .addOption(
      new Option("--paper <size>", "for a PDF, the default is a4, or letter with imperial units").choices(
        papers,
      ),
    )
    .option("--landscape", "turn the paper sideways");
}

export function printOptions(options: StyleOptions, isPdf: boolean): PrintOptions {
  const { units, title, locale, grey, font, fontSize, lineSpacing, borderWidth, palette, landscape } =
    options;
  const paper = options.paper ?? (isPdf ? (units === "imperial" ? "letter" : "a4") : undefined);
  const now = wallClockFromSeconds(Date.now() / 1000 - new Date().getTimezoneOffset() * 60);
  return {
    units,
    title,
    locale,
    color: !grey,
    font,
    fontSize,
    lineSpacing,
    borderWidth,
    palette,
    paper,
    landscape,
    now,
  };
}

/** An option that the library refuses is wrong usage of its flag. */
export function asUsageError(error: unknown): unknown {
  if (!(error instanceof DiveError) || error.field === undefined) return error;
  const flag = FLAGS.get(error.field);
  return flag ? new UsageError(error.message.replace(`Expected ${error.field}`, `Expected ${flag}`)) : error;
}
