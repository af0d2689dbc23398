import { DiveError } from "@dive/core";
import type { UddfDocument } from "../schema/elements.js";
import { rulesOf } from "../schema/rules.js";
import { parseVersion } from "../schema/version.js";
import { Collector } from "./collector.js";
import { decodeElement, uddfPrefixes } from "./decode.js";
import { checkSize, type ParseUddfOptions, Source, toChunk } from "./source.js";

export function parseWith(
  collector: Collector,
  input: string | Uint8Array,
  options: ParseUddfOptions,
): UddfDocument {
  checkSize(input.length, options.fileName ?? "The file", options);
  new Source(collector, options).write(input, true);
  const nodes = collector.tree.take();
  const index = nodes.findIndex(({ kind }) => kind === "element");
  const root = nodes[index];
  if (root?.kind !== "element") throw new DiveError("format", "Expected a <uddf> element, but found none");
  const version = parseVersion(root.attributes.find(([name]) => name === "version")?.[1]);
  const document = decodeElement(root, rulesOf(version), {
    prefixes: uddfPrefixes(root),
    runs: collector.runs,
  });
  if (nodes.length === 1) return document;
  const [before, after] = [nodes.slice(0, index), nodes.slice(index + 1)];
  return {
    ...document,
    $xml: { ...document.$xml, ...(before.length > 0 && { before }), ...(after.length > 0 && { after }) },
  };
}

/**
 * Reads UDDF 2.2 to 3.3 into a typed document that keeps all that the file said. The file need not be valid,
 * but malformed or cut-off XML is a `DiveError` with `line` and `column`.
 *
 * @example
 * const document = parseUddf('<uddf version="3.2.3"><generator><name>My app</name></generator></uddf>');
 * document.generator?.name; // "My app"
 */
export function parseUddf(
  input: string | Uint8Array | ArrayBuffer,
  options: ParseUddfOptions = {},
): UddfDocument {
  return parseWith(new Collector(options.fileName), toChunk(input), options);
}
