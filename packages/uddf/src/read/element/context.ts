import type { UddfDive, UddfTankData } from "../../schema/elements.js";
import type { Definitions, Link } from "../definitions.js";
import type { Quirks } from "../exporters.js";
import type { Remarks } from "../remarks.js";

/** What reading one dive needs from outside it. */
export interface Context {
  readonly definitions: Definitions;
  readonly quirks: Quirks;
  readonly remarks: Remarks;
}

/** The dive's links to its site, buddies and the like. UDDF 2 has them directly in the dive. */
export function linksOf(element: UddfDive): readonly Link[] {
  return element.informationbeforedive?.link ?? element.link ?? [];
}

/** `<equipmentused>` moved from after the dive to before it in 3.2.2, and programs use either place. */
export function equipmentLinksOf({ informationbeforedive, informationafterdive }: UddfDive): Link[] {
  return [informationbeforedive, informationafterdive].flatMap(
    (section) => section?.equipmentused?.link ?? [],
  );
}

/** From 3.3.1, one `<tankdata>` holds a `<tankused>` for each tank. */
export function hasNestedTanks({ tankdata = [] }: UddfDive): boolean {
  return tankdata.length > 0 && tankdata.every(({ tankused }) => tankused !== undefined);
}

export function tankDataOf(element: UddfDive): readonly UddfTankData[] {
  const { tankdata = [] } = element;
  return hasNestedTanks(element) ? tankdata.flatMap(({ tankused = [] }) => tankused) : tankdata;
}
