// Reads a UDDF file, changes one dive and saves it. All that the change does not touch stays as it was.

import { fileURLToPath } from "node:url";
import { replaceDives, toDives } from "@dive/uddf";
import { readUddfFile, writeUddfFile } from "@dive/uddf/node";

const document = await readUddfFile(fileURLToPath(new URL("data/red-sea.uddf", import.meta.url)));

// The document is in UDDF's own names and units, such as kelvin. Dives are in metres, seconds, bar and °C.
const dives = toDives(document);
for (const { start, site, maxDepth, minTemperature } of dives) {
  console.log(`${start}  ${site?.name}: ${maxDepth} m, ${minTemperature} °C`);
}

const wreckDives = dives.filter(({ site }) => site?.name === "Thistlegorm");
const changed = wreckDives.map((dive) => ({ ...dive, notes: "Motorbikes in hold 2", rating: 5 }));

await writeUddfFile("red-sea.uddf", replaceDives(document, changed));
console.log("Wrote red-sea.uddf");
