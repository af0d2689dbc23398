import { DiveError } from "@dive/core";

/** A value, and where it was given, for messages. */
export interface Entry {
  readonly value: string;
  readonly where: string;
}

export interface Section {
  readonly name: string;
  readonly where: string;
  readonly entries: Map<string, Entry>;
}

/** In a tank or a segment, semicolons part the fields, so they start no comment there. */
function withoutComment(key: string, value: string): string {
  const mark = value.search(/^(tank|segment)\d+$/.test(key) ? /\s#/ : /\s[#;]/);
  return (mark < 0 ? value : value.slice(0, mark)).trim();
}

/** Reads INI text. A key or section that comes twice is refused, since one of the two would be lost. */
export function parseIni(text: string, file: string): Section[] {
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.trim();
    if (line === "" || line.startsWith("#") || line.startsWith(";")) continue;
    const where = `${file}:${index + 1}`;
    const refuse = (problem: string) => new DiveError("format", `${where}: ${problem}`, { line: index + 1 });
    const name = /^\[([^\]]*)\]\s*(?:[#;].*)?$/.exec(line)?.[1]?.trim().toLowerCase();
    if (name !== undefined) {
      if (sections.has(name)) throw refuse(`[${name}] comes twice`);
      section = { name, where, entries: new Map() };
      sections.set(name, section);
      continue;
    }
    const [, spelled, value = ""] = /^(\w+)\s*[=:](.*)$/.exec(line) ?? [];
    const key = spelled?.toLowerCase();
    if (key === undefined) throw refuse(`expected [section] or key = value, got "${line.slice(0, 40)}"`);
    if (!section) throw refuse(`${key} comes before any [section]`);
    if (section.entries.has(key)) throw refuse(`${key} comes twice in [${section.name}]`);
    section.entries.set(key, { value: withoutComment(key, value), where: `${where}: ${key}` });
  }
  return [...sections.values()];
}
