import { type Dive, DiveError } from "@dive/core";
import { OWN_GENERATOR } from "../read/exporters.js";
import type { UddfDocument, UddfGenerator } from "../schema/elements.js";
import { addDives } from "./edit-dives.js";

/** Options of a new document. */
export interface NewDocumentOptions {
  /** `"3.2.3"` unless given. */
  readonly version?: "3.2.3" | "3.2.1";
  /** Your program. `{ name: "@dive/uddf" }` unless given. */
  readonly generator?: UddfGenerator & {
    /** The program's name. */
    readonly name: string;
  };
  /**
   * `false` leaves out the XML namespace. The schema demands it, but only without it does Subsurface's import see
   * which gas a switch is to.
   */
  readonly namespace?: boolean;
}

const NAMESPACE = "http://www.streit.cc/uddf/3.2/";

export function emptyDocument({
  version = "3.2.3",
  generator = { name: OWN_GENERATOR },
  namespace = true,
}: NewDocumentOptions): UddfDocument {
  if (version !== "3.2.3" && version !== "3.2.1") {
    throw new DiveError("unsupported", `New files are UDDF 3.2.3 or 3.2.1, not ${version}`, {
      field: "version",
    });
  }
  return { version, generator, ...(namespace && { $xml: { attributes: [["xmlns", NAMESPACE]] } }) };
}

/**
 * Makes a document that is valid against the UDDF schema, and from which {@link toDives} gives the same dives back.
 * What UDDF has no element for goes into a `dive-data` instruction in each dive.
 *
 * @example
 * const dive = { id: "first", maxDepth: 18, gases: [], tanks: [], samples: [], events: [], fields: {} };
 * const text = writeUddf(fromDives([dive]));
 */
export function fromDives(dives: readonly Dive[], options: NewDocumentOptions = {}): UddfDocument {
  return addDives(emptyDocument(options), dives);
}
