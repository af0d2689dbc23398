/**
 * A Grantlee-compatible template engine. Printing is in `@dive/templates/print`.
 * @module
 */
export { Markup } from "./engine/markup.js";
export type {
  CustomFilter,
  CustomTag,
  TemplateData,
  TemplateLimits,
  TemplateOptions,
} from "./engine/options.js";
export { compileTemplate, renderTemplate, type Template } from "./engine/template.js";
