import { makeDiveData } from "../../data/dive-data.js";
import { formatDiveData } from "../../data/instruction.js";
import { readStandard } from "../../read/element/standard.js";
import { UNHEARD } from "../../read/remarks.js";
import type { UddfDive } from "../../schema/elements.js";
import type { Change } from "./change.js";
import { withCylinders, withGasOrder } from "./cylinders.js";
import { withLinks } from "./links.js";
import { withProfile } from "./profile.js";
import { withSummary } from "./summary.js";

/**
 * Writes what has changed into the standard elements, reads them back, and stores whatever still differs in the
 * dive's instruction. So the dive reads back equal in any version of UDDF and under any exporter's quirks.
 */
export function writeDive(original: UddfDive, change: Change): UddfDive {
  const { dive, previous, pool, quirks } = change;
  const { element: withTanks, refs } = withCylinders(
    withLinks(withSummary(original, change), change),
    change,
  );
  const element = withGasOrder(withProfile(withTanks, refs, change), refs, change);
  const reading = readStandard(
    element,
    dive.id,
    { definitions: pool.definitions, quirks, remarks: UNHEARD },
    false,
  );
  const foreign = previous?.foreign || undefined;
  const id = foreign || element.id?.trim() !== dive.id || dive.id === "" ? dive.id : undefined;
  return { ...element, $data: formatDiveData(makeDiveData(reading, dive, { id, foreign })) };
}
