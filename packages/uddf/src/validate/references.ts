import { checkDocument } from "../read/to-dives.js";
import type { UddfDocument } from "../schema/elements.js";
import { localName, untypedChildren, type XmlElement } from "../xml/nodes.js";
import { quote, type Report, type UddfIssue } from "./issue.js";
import { walk } from "./walk.js";

/** An element that has an id. */
export interface UddfTarget {
  /** The element's name, such as `"mix"`. */
  readonly kind: string;
  /** Where it is: `/uddf/gasdefinitions/mix[2]`. */
  readonly path: string;
  /** Its data: a `UddfMix` for a mix and so on, or an `XmlElement` where it has no typed property. */
  readonly element: object;
}

/** The result of {@link resolveReferences}. */
export interface UddfReferences {
  /** Whether there are no errors. */
  readonly valid: boolean;
  /** The elements by id, without the white space around it. Of several with one id, this has the first. */
  readonly registry: ReadonlyMap<string, UddfTarget>;
  /** Ids that are used twice, and references that lead nowhere or to the wrong kind of element. */
  readonly errors: readonly UddfIssue[];
}

interface Reference {
  readonly id: string;
  readonly path: string;
  /** `ref`, or `ref:` and the kinds that it may lead to. */
  readonly kind: string;
}

export function checkReferences(document: UddfDocument, report: Report): Map<string, UddfTarget> {
  const registry = new Map<string, UddfTarget>();
  const kindsById = new Map<string, Set<string>>();
  const references: Reference[] = [];
  const register = (text: string, target: UddfTarget) => {
    const id = text.trim();
    if (id === "") return;
    const first = registry.get(id);
    const kinds = kindsById.get(id) ?? new Set();
    // Programs repeat a maker in full, and give a dive the id of its group; neither misleads a reader.
    const misleads = kinds.has(target.kind) && target.kind !== "manufacturer";
    if (first)
      report(
        misleads ? "error" : "warning",
        "duplicate-id",
        `${target.path}/@id`,
        `The id ${quote(id)} is already that of ${first.path}`,
      );
    else registry.set(id, target);
    kindsById.set(id, kinds.add(target.kind));
  };
  const registerUntyped = (element: XmlElement, parent: string) => {
    const path = `${parent}/${element.name}`;
    const id = element.attributes.find(([name]) => name === "id")?.[1];
    if (id !== undefined) register(id, { kind: localName(element.name), path, element });
    for (const child of element.children) if (child.kind === "element") registerUntyped(child, path);
  };
  walk(document, {
    element({ name, path, fields, rules }) {
      if (typeof fields.id === "string") register(fields.id, { kind: name, path, element: fields });
      if (fields.$xml && !rules.open)
        for (const child of untypedChildren(fields)) registerUntyped(child, path);
    },
    value({ kind }, value, path) {
      if (kind.startsWith("ref") && typeof value === "string")
        references.push({ id: value.trim(), path, kind });
    },
  });
  for (const { id, path, kind } of references) {
    const found = kindsById.get(id);
    const wanted = kind.split(/[:|]/).slice(1);
    if (!found) report("warning", "dangling-reference", path, `Nothing has the id ${quote(id)}`);
    else if (wanted.length > 0 && !wanted.some((name) => found.has(name))) {
      // Diving Log numbers its transmitters, and its dives too.
      const severity = wanted.includes("tank") ? "warning" : "error";
      report(
        severity,
        "wrong-kind",
        path,
        `Expected the id of a <${wanted[0]}>, but ${quote(id)} is a <${registry.get(id)?.kind}>`,
      );
    }
  }
  return registry;
}

/**
 * Indexes a document's elements by id, and checks every reference.
 *
 * @example
 * const { registry, errors } = resolveReferences(document);
 * registry.get("ean32")?.kind; // "mix"
 */
export function resolveReferences(document: UddfDocument): UddfReferences {
  checkDocument(document);
  const errors: UddfIssue[] = [];
  const registry = checkReferences(document, (_severity, code, path, message) =>
    errors.push({ code, path, message }),
  );
  return { valid: errors.length === 0, registry, errors };
}
