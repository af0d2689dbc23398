import { DiveError, type UnitSystem, type WallClock } from "@dive/core";
import type { TemplateOptions } from "../engine/options.js";
import { quote } from "../engine/syntax/faults.js";

/** Six colours in hex, such as `"#a6bcd7"`, which templates know as `color1` to `color6`. */
export type Palette = readonly [
  background: string,
  primaryCell: string,
  secondaryCell: string,
  primaryText: string,
  secondaryText: string,
  border: string,
];

/** The name of a ready-made palette. */
export type PaletteName = "default" | "almond" | "blue";

/** A paper size. */
export type Paper = "a4" | "a5" | "letter" | "legal";

/** How a printout looks. */
export interface PrintStyle {
  /** The default is metric. */
  readonly units?: UnitSystem;
  /** The language tag for dates, times and numbers. The default is `"en-US"`. */
  readonly locale?: string;
  /** `false` prints in grey. */
  readonly color?: boolean;
  /** `"arial"` (the default), `"impact"`, `"georgia"`, `"courier"`, `"verdana"`, or font names with commas between. */
  readonly font?: string;
  /** From 6 to 18. The default, 9, is a `font_size` of 1. */
  readonly fontSize?: number;
  /** From 1 (the default) to 3. */
  readonly lineSpacing?: number;
  /** In pixels, from 0 to 10. The default is 1. */
  readonly borderWidth?: number;
  /** A ready-made palette or your own. */
  readonly palette?: PaletteName | Palette;
  /** Without it, the print dialog chooses. */
  readonly paper?: Paper;
  /** Turns the paper sideways. */
  readonly landscape?: boolean;
}

/** What all printouts take. */
export interface PrintOptions extends PrintStyle, Pick<TemplateOptions, "filters" | "tags" | "limits"> {
  /** The heading, for templates that print one. */
  readonly title?: string;
  /** The present, for templates that print it. */
  readonly now?: WallClock;
  /** Gives the files that a template names: its includes, style sheets, pictures and fonts. */
  readonly files?: (path: string) => Uint8Array | undefined;
}

/** The ready-made palettes, which are Subsurface's. */
export const PALETTES: Readonly<Record<PaletteName, Palette>> = {
  default: ["#ffffff", "#a6bcd7", "#eff7ff", "#3465a4", "#204a87", "#173764"],
  almond: ["#ffffff", "#fdcc9c", "#f3eacf", "#88a096", "#bbab8b", "#000000"],
  blue: ["#ffffff", "#8e98a6", "#b6c0ce", "#1f314b", "#152d54", "#000000"],
};

export function badOption(field: string, expected: string, value: unknown): DiveError {
  return new DiveError("invalid-input", `Expected ${field} to be ${expected}, got ${quote(String(value))}`, {
    field,
  });
}

export function checkedUnits(units: UnitSystem = "metric"): UnitSystem {
  if (units !== "metric" && units !== "imperial") throw badOption("units", "metric or imperial", units);
  return units;
}
