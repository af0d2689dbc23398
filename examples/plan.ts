// Plans 25 minutes at 45 m on trimix with one decompression gas, and prints a slate.
import { writeFile } from "node:fs/promises";
import { Duration, gasName } from "@dive/core";
import { planDive, scheduleToDive } from "@dive/deco";
import { printPlan } from "@dive/templates/print";

// Metres, seconds, litres and bar. Gas fractions and gradient factors run from 0 to 1.
const schedule = planDive({
  gfLow: 0.3,
  gfHigh: 0.7,
  tanks: [
    { o2: 0.21, he: 0.35, volume: 24, pressure: 220, reserve: "1/3" },
    { o2: 0.5, volume: 7, pressure: 200, reserve: "50b" },
  ],
  segments: [{ depth: 45, time: 25 * 60 }],
});

const clock = (seconds: number) => Duration.fromSeconds(seconds).format();

console.log(schedule.notice);
for (const { depth, time } of schedule.stops) console.log(`Stop at ${depth} m for ${clock(time)}`);
console.log(`Run time ${clock(schedule.runtime)}, CNS ${Math.ceil(schedule.cns * 100)} %`);
for (const { gas, used } of schedule.tanks) console.log(`${gasName(gas)}: ${Math.ceil(used)} L`);
for (const { message } of schedule.warnings) console.log(`Warning: ${message}`);

await writeFile("slate.html", printPlan(schedule, { dive: scheduleToDive(schedule) }).html);
console.log("Wrote slate.html");
