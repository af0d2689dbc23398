import { isFields } from "./values.js";

/** Remembers what a function gives for each element, which holds because documents never change. */
export function oncePerElement<Element extends object, Result>(
  compute: (element: Element) => Result,
): (element: Element) => Result {
  const results = new WeakMap<Element, { readonly result: Result }>();
  return (element) => {
    const known = results.get(element) ?? { result: compute(element) };
    results.set(element, known);
    return known.result;
  };
}

/** What to look for in a document. */
interface Quest {
  /** The find in a text, which stands under `key` in `parent`. */
  pick(text: string, key: string | number, parent: object): string | undefined;
  /** The property that is not looked into. */
  readonly skip: string;
}

/**
 * Gives a function that adds all finds in a piece of a document to a set. It remembers those of each dive and
 * each element with an id, so that after an edit only what is new is walked.
 */
export function searchFor({ pick, skip }: Quest): (piece: object, finds: Set<string>) => void {
  const findsIn = oncePerElement((element: object) => {
    const finds = new Set<string>();
    walk(element, finds);
    return [...finds];
  });

  function visit(value: unknown, key: string | number, parent: object, finds: Set<string>): void {
    if (typeof value === "string") {
      const find = pick(value, key, parent);
      if (find !== undefined) finds.add(find);
    } else if (isFields(value) && ("id" in value || "samples" in value)) {
      for (const find of findsIn(value)) finds.add(find);
    } else if (typeof value === "object" && value !== null) {
      walk(value, finds);
    }
  }

  function walk(piece: object, finds: Set<string>): void {
    if (Array.isArray(piece)) for (const [index, item] of piece.entries()) visit(item, index, piece, finds);
    else for (const key in piece) if (key !== skip) visit(Reflect.get(piece, key), key, piece, finds);
  }

  return walk;
}
