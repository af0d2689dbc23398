/**
 * Printable logbooks and dive plans as HTML, profiles as SVG, and a store of templates.
 * @module
 */
export { type BuiltInTemplateName, builtInTemplates } from "./built-in/built-in-templates.js";
export {
  PALETTES,
  type Palette,
  type PaletteName,
  type Paper,
  type PrintOptions,
  type PrintStyle,
} from "./options.js";
export type { Printout } from "./page/printout.js";
export { type PrintLogbookOptions, printLogbook } from "./print-logbook.js";
export { type PrintPlanOptions, printPlan, type Slate, type SlateRow, type SlateTank } from "./print-plan.js";
export type { PrintTemplate } from "./print-template.js";
export { type ProfileOptions, profileSvg } from "./profile/profile-svg.js";
export {
  createTemplateStore,
  type TemplateEntry,
  type TemplateStorage,
  type TemplateStore,
} from "./store/template-store.js";
