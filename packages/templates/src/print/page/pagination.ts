import { type Edit, insertion, type StartTag, type Visitor } from "./scan.js";

// Unicode keeps these two for use within a program. They enclose what a loop printed for one dive.
export const DIVE_START = "\uFDD0";
export const DIVE_END = "\uFDD1";
const DIVE_MARKS = /[\uFDD0\uFDD1]/g;

const UNSEEN = new Set(["style", "script", "title"]);
const PICTURES = new Set(["img", "svg", "hr"]);

const TABLE_PARTS = new Set(["tr", "td", "th", "tbody"]);

/** A break on the dive's own element would be ignored if that floats. But a table has no place for a div. */
function breakBefore(start: number, tag?: StartTag): Edit {
  if (tag && TABLE_PARTS.has(tag.name)) return insertion(tag.nameEnd, " data-page-start");
  return insertion(start, "<div data-page-start></div>");
}

interface PrintedDive {
  /** Starts a page with this dive. Absent until it has printed something. */
  pageBreak?: Edit;
  /** Present if it begins with an element. */
  firstTag?: StartTag;
  hasProfile: boolean;
}

/** Finds where pages begin, by the `data-numberofdives` of the body. */
export class Pagination implements Visitor {
  /** The page without its marks. Only this may be scanned: a mark within a tag would disguise it. */
  readonly html: string;
  /** Those not yet passed, the next one last. */
  readonly #marks: { readonly at: number; readonly isStart: boolean }[] = [];
  readonly #dives: PrintedDive[] = [];
  /** The tags since the last dive, as long as nothing visible has followed. */
  #filler: StartTag[] | undefined;
  #divesPerPage: number | undefined;
  #depth = 0;

  constructor(marked: string) {
    this.html = marked.replace(DIVE_MARKS, (mark, index: number) => {
      this.#marks.push({ at: index - this.#marks.length, isStart: mark === DIVE_START });
      return "";
    });
    this.#marks.reverse();
  }

  /** Passes the marks up to an offset, and gives that of the next. */
  #advanceTo(offset: number): number {
    for (let mark = this.#marks.at(-1); mark; mark = this.#marks.at(-1)) {
      if (mark.at > offset) return mark.at;
      this.#marks.pop();
      if (!mark.isStart) {
        this.#depth = Math.max(0, this.#depth - 1);
        this.#filler = [];
      } else if (this.#depth++ === 0) this.#dives.push({ hasProfile: false });
    }
    return this.html.length;
  }

  get #current(): PrintedDive | undefined {
    return this.#depth > 0 ? this.#dives.at(-1) : undefined;
  }

  tag(tag: StartTag): void {
    this.#advanceTo(tag.start);
    if (tag.name === "body") {
      const count = tag.attributes.get("data-numberofdives")?.trim() ?? "";
      this.#divesPerPage ??= /^\d+$/.test(count) ? Number(count) : 1;
    }
    if (UNSEEN.has(tag.name)) return;
    const dive = this.#current;
    if (dive) {
      if (!dive.pageBreak) dive.firstTag = tag;
      dive.pageBreak ??= breakBefore(tag.start, tag);
    } else if (PICTURES.has(tag.name)) this.#filler = undefined;
    else this.#filler?.push(tag);
  }

  text(start: number, end: number, within: string | undefined): void {
    if (UNSEEN.has(within ?? "")) return;
    for (let from = start; from < end; ) {
      const to = Math.min(this.#advanceTo(from), end);
      const visible = this.html.slice(from, to).search(/\S/);
      if (visible >= 0) {
        const dive = this.#current;
        if (dive) dive.pageBreak ??= breakBefore(from + visible);
        this.#filler = undefined;
      }
      from = to;
    }
  }

  noteProfile(): void {
    const dive = this.#current;
    if (dive) dive.hasProfile = true;
    this.#filler = undefined;
  }

  edits(): Edit[] {
    const perPage = this.#divesPerPage ?? 1;
    if (perPage === 0) return [];
    const printed = this.#dives.filter((dive) => dive.pageBreak);
    // A first pass over all the dives, without profiles, is a table of contents.
    const firstProfile = printed.findIndex((dive) => dive.hasProfile);
    const contents = firstProfile > 0 && firstProfile * 2 === printed.length ? firstProfile : 0;
    const breaks = printed.flatMap(({ pageBreak }, index) =>
      pageBreak && index > 0 && index >= contents && (index - contents) % perPage === 0 ? pageBreak : [],
    );
    // Subsurface's templates end in an empty box that fills up the last page. It would add a blank one.
    const filler = (this.#filler ?? []).map((tag) => insertion(tag.nameEnd, " data-page-filler"));
    // So would a last dive whose parts add up to a little more than the page that it is given.
    const last = perPage === 1 ? printed.at(-1)?.firstTag : undefined;
    return [...breaks, ...filler, ...(last ? [insertion(last.nameEnd, " data-last-page")] : [])];
  }
}
