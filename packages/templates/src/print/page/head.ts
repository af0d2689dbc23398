import { badOption, type PrintStyle } from "../options.js";
import { FONT_SHARE } from "../profile/profile-svg.js";

const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'";
const PAPERS: readonly string[] = ["a4", "a5", "letter", "legal"];

// Only what every browser reads alike may come before the policy. A doctype must, or the layout changes.
// Any other space, such as a no-break one, would begin the body, where a policy is ignored.
const PROLOGUE =
  /[ \t\n\f\r]+|<!--(?!-?>).*?--!?>|<(?:!doctype|\?xml)[^>]*>|<(?:html|head)(?:[ \t\n\f\r]+[\w:-]+(?:=(?:"[^"<>]*"|'[^'<>]*'|[\w-]+))?)*[ \t\n\f\r]*>/isy;

/** Sizes a profile by its element, which the rules below make a container. */
export const PROFILE_STYLE = `position:absolute;top:0;left:0;width:100%;height:100%;font-size:min(${FONT_SHARE.width}cqw,${FONT_SHARE.height}cqh,8pt)`;

// :where() has no specificity, so whatever a template says wins.
const RULES = `
html{-webkit-print-color-adjust:exact;print-color-adjust:exact}
:where([class~="dontbreak" i]){break-inside:avoid}
:where([data-profile]){position:relative;container-type:size;aspect-ratio:5/2;break-inside:avoid}
:where([data-profile]:not(td,th)){display:block;width:-webkit-fill-available;width:stretch}
:where(td[data-profile],th[data-profile]){height:25vw}
[data-page-start]{break-before:page;clear:both;grid-column:1/-1;flex-basis:100%}
@media print{[data-page-filler]{display:none!important}:where([data-last-page]){overflow:hidden}}`;

// Without a doctype, heights in percent refer to the page. Chromium forgets that after the first one.
const QUIRKS_RULE = ":where(body){height:100vh}";

/** Where our part of the head goes: ahead of all that the template brings. */
export function headOffset(html: string): number {
  let offset = 0;
  for (PROLOGUE.lastIndex = 0; PROLOGUE.test(html); ) offset = PROLOGUE.lastIndex;
  return offset;
}

/** Adds our part of the head to a finished page. `footer` is our own text for the foot of every sheet. */
export function withHead(html: string, { paper, landscape }: PrintStyle, footer?: string): string {
  const prologue = html.slice(0, headOffset(html));
  if (paper !== undefined && !PAPERS.includes(paper)) throw badOption("paper", PAPERS.join(", "), paper);
  const size = [paper, landscape ? "landscape" : ""].filter(Boolean).join(" ");
  const foot = footer ? `@bottom-center{content:"${footer}";font:bold 8pt Arial,sans-serif}` : "";
  const quirks = /<!doctype\s+html\s*>/i.test(prologue) ? "" : QUIRKS_RULE;
  return (
    `${prologue}<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">` +
    `<style>@page{${size && `size:${size};`}margin:10mm;${foot}}${RULES}${quirks}</style>\n` +
    html.slice(prologue.length)
  );
}
