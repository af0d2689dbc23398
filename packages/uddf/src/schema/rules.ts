import type { Description } from "./notation.js";
import { dive, SWAPPED_UNTIL_3_2_1 } from "./sections/profile.js";
import { uddf } from "./sections/root.js";
import { parseVersion, VERSION_3_2_2, type Version } from "./version.js";

/** An attribute, a child or an element's own text, as one version of UDDF has it. */
export interface Member {
  readonly name: string;
  readonly role: "attribute" | "child" | "value";
  /** Its place in the schema's order. */
  readonly rank: number;
  readonly required: boolean;
  readonly list: boolean;
  /** A list only because real files repeat it. */
  readonly once: boolean;
  readonly standing: "standard" | "extension" | "other-version";
  /** The kind of a plain value; `"element"` where `rules` is set. */
  readonly kind: string;
  readonly numeric: boolean;
  readonly words: readonly string[] | undefined;
  readonly rules: Rules | undefined;
}

/** A description in the form that reading, writing and validation use. */
export interface Rules {
  readonly members: ReadonlyMap<string, Member>;
  readonly value: Member | undefined;
  readonly required: readonly Member[];
  readonly ordered: boolean;
  readonly open: boolean;
  readonly either: readonly string[];
}

const KEY = /^([@#]?)([\w$]+)([!*+]?)(.*)$/;
const TEXT_KIND = /^(?:text|id|ref|ref:.*|datetime|marker|instruction|word|element)$/;

function isWords(value: Description[string] | undefined): value is readonly string[] {
  return Array.isArray(value);
}

function standingOf(note: string, version: Version): Member["standing"] {
  const since = /since (\S+)/.exec(note)?.[1];
  const until = /until (\S+)/.exec(note)?.[1];
  const current = (!since || version >= parseVersion(since)) && (!until || version <= parseVersion(until));
  if (note.includes("extension")) return since && current ? "standard" : "extension";
  return current ? "standard" : "other-version";
}

function keysInOrder(description: Description, version: Version): string[] {
  const keys = Object.keys(description).filter((key) => !key.startsWith("%"));
  if (description !== dive || version >= VERSION_3_2_2) return keys;
  for (const pair of SWAPPED_UNTIL_3_2_1) {
    const [early = 0, late = 0] = pair.map((name) => keys.findIndex((key) => key.startsWith(name)));
    keys.splice(late, 0, ...keys.splice(early, 1));
  }
  return keys;
}

function compile(description: Description, version: Version, done: Map<Description, Rules>): Rules {
  const known = done.get(description);
  if (known) return known;
  const members = keysInOrder(description, version).map((key, rank): Member => {
    const [, sign, name = "", count, note = ""] = KEY.exec(key) ?? [];
    const content = description[key];
    const words = isWords(content) ? content : undefined;
    const rules =
      typeof content === "object" && !isWords(content) ? compile(content, version, done) : undefined;
    const kind = typeof content === "string" ? content : words ? "word" : "element";
    const standing = standingOf(note, version);
    const requiredBefore = /required before (\S+)/.exec(note)?.[1];
    const wasRequired = requiredBefore !== undefined && version < parseVersion(requiredBefore);
    return {
      name,
      role: sign === "@" ? "attribute" : sign === "#" ? "value" : "child",
      rank,
      required: standing === "standard" && (count === "!" || count === "+" || wasRequired),
      list: count === "*" || count === "+",
      once: note.includes("once"),
      standing,
      kind,
      numeric: !TEXT_KIND.test(kind),
      words,
      rules,
    };
  });
  const either = description["%either"];
  const rules = {
    members: new Map(members.map((member) => [member.name, member])),
    value: members.find(({ role }) => role === "value"),
    required: members.filter(({ required }) => required),
    ordered: description["%order"] !== "free",
    open: description["%content"] === "free",
    either: isWords(either) ? either : [],
  };
  done.set(description, rules);
  return rules;
}

const MAX_CACHED_VERSIONS = 16;
const compiled = /* @__PURE__ */ new Map<Version, Map<Description, Rules>>();

/** The rules of an element in one version of UDDF; of the root unless another is given. */
export function rulesOf(version: Version, description: Description = uddf): Rules {
  if (compiled.size > MAX_CACHED_VERSIONS) compiled.clear();
  const done = compiled.get(version) ?? new Map<Description, Rules>();
  compiled.set(version, done);
  return compile(description, version, done);
}

/** Whether this version's schema has the member. */
export function allows(rules: Rules, name: string): boolean {
  return rules.members.get(name)?.standing === "standard";
}
