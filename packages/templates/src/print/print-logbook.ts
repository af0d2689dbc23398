import { type Dive, DiveError } from "@dive/core";
import { quote } from "../engine/syntax/faults.js";
import { type BuiltInTemplateName, resolveTemplate } from "./built-in/built-in-templates.js";
import type { PrintOptions } from "./options.js";
import { type Printout, print } from "./page/printout.js";
import type { PrintTemplate } from "./print-template.js";
import { diveVariables } from "./variables/dive.js";
import { createFormats } from "./variables/formats.js";
import { styleVariables } from "./variables/style.js";
import { statisticsVariables } from "./variables/years.js";

/** What to print of a logbook, and how. */
export interface PrintLogbookOptions extends PrintOptions {
  /** A built-in template's name, or any template. The default is `"two-dives"`. */
  readonly template?: Exclude<BuiltInTemplateName, "slate"> | PrintTemplate;
  /** The ids of the dives to print. The default is all. Statistics cover the whole logbook either way. */
  readonly selection?: readonly string[];
}

function select(dives: readonly Dive[], selection: readonly string[] | undefined): readonly Dive[] {
  if (selection === undefined) return dives;
  const known = new Set(dives.map((dive) => dive.id));
  const missing = selection.find((id) => !known.has(id));
  if (missing !== undefined) {
    throw new DiveError("not-found", `The logbook has no dive with the id ${quote(missing)}`, {
      field: "selection",
    });
  }
  const wanted = new Set(selection);
  return dives.filter((dive) => wanted.has(dive.id));
}

/**
 * Lays dives out as a page to print, in the order given.
 *
 * @example
 * const dive = { id: "1", maxDepth: 18, duration: 2700, samples: [], events: [], fields: {}, gases: [], tanks: [] };
 * const { html } = printLogbook([dive], { template: "table", units: "imperial" });
 */
export function printLogbook(dives: readonly Dive[], options: PrintLogbookOptions = {}): Printout {
  const template = resolveTemplate(options.template ?? "two-dives", "logbook");
  const format = createFormats(options);
  const style = styleVariables(options);
  const printed = select(dives, options.selection);
  const cylinderList = [
    ...new Set(dives.flatMap(({ tanks }) => tanks.flatMap(({ name }) => name ?? []))),
  ].sort();
  const items = printed.map((dive, index) => diveVariables(dive, index + 1, cylinderList, format));
  const data = {
    ...style,
    ...statisticsVariables(dives, format),
    dives: items,
    title: options.title,
    units: format.unit,
  };
  const profiles = new Map(printed.map((dive, index) => [`dive_${index + 1}`, dive]));
  return print({ template, data, diveItems: new Set(items), profiles }, options);
}
