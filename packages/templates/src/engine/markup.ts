/**
 * Text that is HTML already, which a template prints as it is.
 *
 * @example
 * renderTemplate("{{ logo }}", { logo: new Markup("<b>Reef Club</b>") }); // "<b>Reef Club</b>"
 */
export class Markup {
  /** The HTML. */
  readonly html: string;

  /** Vouches for `html`. Pass what users wrote through {@link Markup.escape} first. */
  constructor(html: string) {
    this.html = html;
  }

  /** The HTML that shows `text`. */
  static escape(text: string): Markup {
    return new Markup(escapeHtml(text));
  }

  /** The HTML. */
  toString(): string {
    return this.html;
  }
}

const SPECIAL = /[&<>"']/;

export function escapeHtml(text: string): string {
  if (!SPECIAL.test(text)) return text;
  return text
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;")
    .replaceAll("'", "&#39;");
}
