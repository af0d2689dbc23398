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

function entityOf(code: number): string | undefined {
  switch (code) {
    case 0x22:
      return "&quot;";
    case 0x26:
      return "&amp;";
    case 0x27:
      return "&#39;";
    case 0x3c:
      return "&lt;";
    case 0x3e:
      return "&gt;";
    default:
      return undefined;
  }
}

export function escapeHtml(text: string): string {
  let html = "";
  let done = 0;
  for (let index = 0; index < text.length; index++) {
    const entity = entityOf(text.charCodeAt(index));
    if (entity === undefined) continue;
    html += text.slice(done, index) + entity;
    done = index + 1;
  }
  return done === 0 ? text : html + text.slice(done);
}
