import { isSame } from "../data/same.js";
import { localName, type UddfXml } from "../xml/nodes.js";

interface Element {
  readonly $xml?: UddfXml;
}

/**
 * Copies an element with some properties changed, or gives the element itself if none would change.
 * `undefined` or an empty list removes a child, along with any text that stood in place of its number.
 */
export function updated<T extends Element>(element: T | undefined, changes: NoInfer<Partial<T>>): T {
  const copy: Record<string, unknown> & Element = { ...element };
  let changed = element === undefined;
  for (const [name, given] of Object.entries(changes)) {
    const value = Array.isArray(given) && given.length === 0 ? undefined : given;
    const content = value === undefined ? copy.$xml?.content : undefined;
    const others = content?.filter(
      (node) => typeof node === "string" || node.kind !== "element" || localName(node.name) !== name,
    );
    if (isSame(copy[name], value) && others?.length === content?.length) continue;
    changed = true;
    if (value === undefined) delete copy[name];
    else copy[name] = value;
    if (others) Object.assign(copy, { $xml: { ...copy.$xml, content: others } });
  }
  // Every property of an element is optional, and each one here comes from a T.
  return changed || element === undefined ? (copy as T) : element;
}

/** An element that holds nothing is left out. */
export function unlessEmpty<T extends object>(element: T): T | undefined {
  return Object.keys(element).length > 0 ? element : undefined;
}
