import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { readAtom2Dive } from "./log/atom2.js";
import { readStart } from "./log/dates.js";
import { readFreedive } from "./log/freedive.js";
import { readVeo250Dive } from "./log/veo250.js";
import { readVtProDive } from "./log/vtpro.js";
import type { OceanicSpec } from "./models/spec.js";

const SHORTEST_ENTRY = 8;

export function parse(
  data: ByteReader,
  fields: FieldCache,
  { spec, clock }: ParseContext<OceanicSpec>,
): void {
  const { layout } = spec;
  switch (layout.kind) {
    case "atom2":
      readAtom2Dive(data, fields, layout);
      break;
    case "freedive":
      readFreedive(data, fields, layout);
      break;
    case "veo250":
      readVeo250Dive(data, fields, layout);
      break;
    case "vtpro":
      readVtProDive(data, fields, layout);
      break;
  }
  readStart(data, fields, layout.date, clock);
}

/** The whole logbook entry. */
export function fingerprint(data: ByteReader, { memory }: OceanicSpec): string {
  return data.hex(0, memory.dives?.entrySize ?? SHORTEST_ENTRY);
}
