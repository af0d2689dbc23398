import type { UddfXml } from "../xml/nodes.js";

/** Kinds of number. Validation knows the plausible range of each. */
export type NumberKind =
  | "number"
  | "integer"
  | "count"
  | "rating"
  | "depth"
  | "seconds"
  | "kelvin"
  | "pascal"
  | "partialPressure"
  | "volume"
  | "fraction"
  | "latitude"
  | "longitude";

/** Kinds of text. `ref:mix` is a reference that must lead to a `<mix>`, and a `marker` is always empty. */
export type TextKind = "text" | "id" | "ref" | `ref:${string}` | "datetime" | "marker" | "instruction";

/**
 * The one description of an element, from which its type, reading, writing and validation follow.
 *
 * A key is a child's name, `@name` for an attribute, or `#value` for the element's own text, in the schema's
 * order. It may end in `!` (required), `*` (a list) or `+` (a list of one or more), and after a space may say
 * `since VERSION`, `until VERSION`, `required before VERSION`, `extension`, or `once` for a list that should
 * have one item.
 * A value is a kind, a list of permitted words, or another description.
 *
 * `%order: "free"` lets children come in any order, `%content: "free"` permits unknown children, and
 * `%either` names children that exclude each other.
 */
export interface Description {
  readonly [key: string]: NumberKind | TextKind | "free" | readonly string[] | Description;
}

/** A key of a schema table without its note on versions. */
export type KeyWithoutNote<Key> = Key extends `${infer Bare} ${string}` ? Bare : Key;

/** The property that a key of a schema table stands for. */
export type PropertyName<Key> = Key extends `%${string}`
  ? never
  : Key extends `${"@" | "#"}${infer Rest}`
    ? PropertyName<Rest>
    : Key extends `${infer Name}${"!" | "*" | "+"}`
      ? Name
      : Key;

/** The value that a kind stands for. Listed words are suggested, but files hold others too. */
export type ValueOf<Kind> = Kind extends NumberKind
  ? number
  : Kind extends string
    ? string
    : Kind extends readonly (infer Word)[]
      ? Word | (string & {})
      : ElementOf<Kind>;

/** The data of a described element. Every property is optional, since real files omit even required ones. */
export type ElementOf<D> = {
  readonly [Key in keyof D as PropertyName<
    KeyWithoutNote<Key>
  >]?: KeyWithoutNote<Key> extends `${string}${"*" | "+"}` ? readonly ValueOf<D[Key]>[] : ValueOf<D[Key]>;
} & {
  /** What the file said beyond the typed properties. */
  readonly $xml?: UddfXml;
};
