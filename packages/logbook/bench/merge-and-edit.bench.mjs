import { wallClockFromSeconds } from "@dive/core";
import { Logbook, mergeDives } from "@dive/logbook";
import { fromDives, toDives } from "@dive/uddf";
import { cpuTime, report } from "../../../scripts/bench/measure.mjs";

const QUICK = { rounds: 3, secondsPerRound: 0.1 };

function makeDives(count, source) {
  return Array.from({ length: count }, (_, index) => ({
    id: `${source}${index}`,
    start: wallClockFromSeconds(1e9 + index * 20_000),
    site: { name: `Site ${index % 4000}` },
    samples: Array.from({ length: 120 }, (_, step) => ({
      time: step * 20,
      depth: Math.round((10 + (index % 23)) * Math.sin((step / 119) * Math.PI) * 10) / 10,
    })),
    gases: [],
    tanks: [],
    events: [],
    fields: {},
  }));
}

function mergeTime(count) {
  const [known, incoming] = [makeDives(count, "a"), makeDives(count, "b").reverse()];
  return cpuTime(() => mergeDives(known, incoming), QUICK);
}

const [small, large] = [mergeTime(1000), mergeTime(10_000)];
report(
  "merge 10,000 dives with their copies",
  `${(large / small).toFixed(1)}×`,
  `the time of 1,000; n log n is 13.3× (${large.toFixed(2)} s)`,
);

const logbook = new Logbook(fromDives(makeDives(5000, "a")));
const readAll = cpuTime(() => toDives(logbook.document), QUICK);
const edits = {
  "edit notes": () => logbook.editDives(["a2500"], { notes: "Turtles" }),
  "change a site": () => logbook.editDives(["a2500"], { site: { name: "Wreck" } }),
  "delete a dive": () => logbook.deleteDives(["a2500"]),
};
for (const [name, edit] of Object.entries(edits)) {
  const time = cpuTime(() => [edit(), logbook.undo()], QUICK);
  report(
    `${name} and undo, among 5,000 dives`,
    `${(time / readAll).toFixed(2)}×`,
    `the time to read them all (${Math.round(time * 1000)} ms)`,
  );
}
