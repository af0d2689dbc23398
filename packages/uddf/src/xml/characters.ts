// XML's name characters, less U+1680 and U+FEFF, which JavaScript counts as white space.
const NAME_START =
  "A-Za-z_\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u167F\\u1681-\\u1FFF\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFEFE\\uFF00-\\uFFFD";
const NAME_PART = `[${NAME_START}][\\u0300-\\u036F${NAME_START}\\d.\\xB7-]*`;
export const NAME = `${NAME_PART}(?::${NAME_PART})?`;

const WHOLE_NAME = /* @__PURE__ */ new RegExp(`^${NAME}$`);
const FORBIDDEN = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const REFERENCE = /&(?:(lt|gt|amp|quot|apos)|#(\d+)|#x([\da-fA-F]+));|&/g;
const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const ESCAPES: Readonly<Record<string, string>> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;" };
const PLAIN = /^[ !#-%'-;=?-\uD7FF]*$/;

export function isXmlName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** Where the text holds a character that XML cannot, or -1. */
export function findForbidden(text: string): number {
  return text.search(FORBIDDEN);
}

/** Puts U+FFFD in place of control characters and lone surrogates, which XML cannot hold in any form. */
export function toXmlCharacters(text: string): string {
  return text.replace(FORBIDDEN, "\uFFFD");
}

function referenced(name?: string, decimal?: string, hex?: string): string | undefined {
  if (name) return ENTITIES[name];
  const code = decimal ? Number(decimal) : Number.parseInt(hex ?? "", 16);
  if (!(code <= 0x10ffff)) return undefined;
  const character = String.fromCodePoint(code);
  return findForbidden(character) < 0 ? character : undefined;
}

/** Where an `&` starts anything but one of XML's five entities or a permitted character, or -1. */
export function findBadReference(text: string): number {
  if (!text.includes("&")) return -1;
  for (const match of text.matchAll(REFERENCE)) {
    if (referenced(match[1], match[2], match[3]) === undefined) return match.index;
  }
  return -1;
}

export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(REFERENCE, (whole, name, decimal, hex) => referenced(name, decimal, hex) ?? whole);
}

function escapeCharacter(character: string): string {
  return ESCAPES[character] ?? `&#${character.charCodeAt(0)};`;
}

export function escapeText(text: string): string {
  return PLAIN.test(text) ? text : toXmlCharacters(text).replace(/[<>&\r]/g, escapeCharacter);
}

export function escapeAttribute(text: string): string {
  return PLAIN.test(text) ? text : toXmlCharacters(text).replace(/[<>&"\t\n\r]/g, escapeCharacter);
}
