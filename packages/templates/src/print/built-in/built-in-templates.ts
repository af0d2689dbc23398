import { DiveError } from "@dive/core";
import { quote } from "../../engine/syntax/faults.js";
import type { PrintTemplate } from "../print-template.js";
import { flow, oneDive, sixDives, twoDives } from "./dive-pages.js";
import { slate } from "./slate.js";
import { statistics, table } from "./tables.js";

/** The templates that come with the package. `"slate"` prints a plan, the others a logbook. */
export type BuiltInTemplateName =
  "one-dive" | "two-dives" | "six-dives" | "flow" | "table" | "statistics" | "slate";

const SOURCES: Readonly<Record<BuiltInTemplateName, () => string>> = {
  "one-dive": oneDive,
  "two-dives": twoDives,
  "six-dives": sixDives,
  flow,
  table,
  statistics,
  slate,
};

/** The built-in templates with their sources, to show or to start your own from. */
export function builtInTemplates(): PrintTemplate[] {
  return Object.entries(SOURCES).map(([name, source]) => ({ name, source: source() }));
}

/** Finds a template by name, and refuses a built-in one that would print a blank page for this subject. */
export function resolveTemplate(
  template: string | PrintTemplate,
  subject: "logbook" | "plan",
): PrintTemplate {
  const builtIn = builtInTemplates();
  const fitting = builtIn.filter(({ name }) => (name === "slate") === (subject === "plan"));
  const isIt = ({ name, source }: PrintTemplate) =>
    typeof template === "string" ? name === template : source === template.source;
  const found = typeof template === "string" || builtIn.some(isIt) ? fitting.find(isIt) : template;
  if (found) return found;
  const asked = quote(typeof template === "string" ? template : template.name);
  const names = fitting.map(({ name }) => name).join(", ");
  throw new DiveError(
    "invalid-input",
    `${asked} is no template for a ${subject}; the built-in ones are: ${names}`,
    {
      field: "template",
    },
  );
}
