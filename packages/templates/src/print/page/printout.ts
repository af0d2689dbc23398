import { type Dive, DiveError, type DiveWarning } from "@dive/core";

import { escapeHtml } from "../../engine/markup.js";
import type { TemplateData } from "../../engine/options.js";
import { quote } from "../../engine/syntax/faults.js";
import { compileWithHooks } from "../../engine/template.js";
import type { PrintOptions } from "../options.js";
import { decodeTemplate, type PrintTemplate, refuseEmpty } from "../print-template.js";
import { drawProfile } from "../profile/profile-svg.js";
import { defuseReachingTags, Embedding } from "./embedding.js";
import { headOffset, PROFILE_STYLE, withHead } from "./head.js";
import { DIVE_END, DIVE_START, Pagination } from "./pagination.js";
import { applyEdits, type Edit, insertion, type StartTag, scan } from "./scan.js";

/** A finished printout. */
export interface Printout {
  /** One page that needs no other file, runs no script and reaches no network. */
  readonly html: string;
  /** What the template asked for in vain. */
  readonly warnings: readonly DiveWarning[];
}

export interface Job {
  readonly template: PrintTemplate;
  readonly data: TemplateData;
  /** The items of the data that each stand for a dive. */
  readonly diveItems?: ReadonlySet<unknown>;
  /** The dives by the id of their profile's element. */
  readonly profiles: ReadonlyMap<string, Dive>;
  /** A sentence that goes first in the body and at the foot of each page, whatever the template says. */
  readonly notice?: string;
}

type Warn = (warning: DiveWarning) => void;

const MAX_WARNINGS = 50;
const MAX_EMBEDDED = 300_000_000;
const NOTICE_STYLE =
  "display:block!important;margin:0 0 .8em;padding:.5em .8em;border:.15em solid #000;background:#fff;color:#000;font:bold 1em/1.3 Arial,sans-serif";
const PROFILE_CLASS = /(?:^|\s)diveprofile(?:\s|$)/i;

function textAsHtml(text: string): string {
  return escapeHtml(text).replace(/\r\n?|[\n\uFDD0\uFDD1]/g, "<br/>");
}

function fill({ template, data, diveItems }: Job, options: PrintOptions, onWarning: Warn): string {
  const { filters, tags, limits, now, files } = options;
  const partials = (name: string) => {
    const bytes = files?.(name);
    const partial = bytes && decodeTemplate(name, bytes);
    partial?.warnings?.forEach(onWarning);
    return partial?.source;
  };
  const wrapItem = (item: unknown, html: string) =>
    diveItems?.has(item) ? DIVE_START + html + DIVE_END : html;
  const settings = { name: template.name, lenient: true, filters, tags, limits, now, partials, onWarning };
  return compileWithHooks(template.source, settings, { alwaysEscape: textAsHtml, wrapItem }).render(data);
}

function finish(marked: string, job: Job, options: PrintOptions, warn: Warn): string {
  let embedded = 0;
  const grow = (characters: number) => {
    embedded += characters;
    if (embedded <= MAX_EMBEDDED) return;
    throw new DiveError(
      "limit",
      `Profiles and pictures exceed ${MAX_EMBEDDED} characters; print fewer dives at once`,
    );
  };
  const pagination = new Pagination(marked);
  const { html } = pagination;
  const embedding = new Embedding(options.files, warn, grow);
  const drawn = new Map<Dive, string>();
  const edits: Edit[] = [];
  let bodyStart: number | undefined;

  function addProfile(tag: StartTag): void {
    const id = tag.attributes.get("id")?.trim() ?? "";
    const dive = job.profiles.get(id);
    if (!dive) {
      warn({
        code: "template-profile",
        message: `The diveProfile element ${quote(id)} is of no printed dive`,
      });
      return;
    }
    const svg = drawn.get(dive) ?? drawProfile(dive, options, `style="${PROFILE_STYLE}"`);
    drawn.set(dive, svg);
    grow(svg.length);
    pagination.noteProfile();
    edits.push(insertion(tag.nameEnd, " data-profile"), insertion(tag.end, svg));
  }

  scan(html, {
    tag(tag) {
      pagination.tag(tag);
      const edit = embedding.tag(tag);
      if (edit) edits.push(edit);
      if (tag.name === "body") bodyStart ??= tag.end;
      if (PROFILE_CLASS.test(tag.attributes.get("class") ?? "")) addProfile(tag);
    },
    text(start, end, within) {
      pagination.text(start, end, within);
      if (within === "style") edits.push({ start, end, text: embedding.css(html.slice(start, end)) });
    },
  });
  if (job.notice)
    edits.push(
      insertion(bodyStart ?? headOffset(html), `<p role="note" style="${NOTICE_STYLE}">${job.notice}</p>`),
    );
  // The safeguards come last, so that no edit can undo them.
  const page = defuseReachingTags(applyEdits(html, [...edits, ...pagination.edits()]));
  return withHead(page, options, job.notice);
}

export function print(job: Job, options: PrintOptions): Printout {
  const warnings = new Map<string, DiveWarning>();
  const warn: Warn = (warning) => {
    if (warnings.size < MAX_WARNINGS) warnings.set(warning.message, warning);
  };
  refuseEmpty(job.template);
  job.template.warnings?.forEach(warn);
  const html = finish(fill(job, options, warn), job, options, warn);
  return { html, warnings: [...warnings.values()] };
}
