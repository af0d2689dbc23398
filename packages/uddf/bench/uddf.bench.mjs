// A 50 MB logbook against fast-xml-parser. Each job runs once, cold, as it does when a user opens or saves a file.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fromDives, writeUddf } from "@dive/uddf";
import { cpuTime, report } from "../../../scripts/bench/measure.mjs";
import { divesFor } from "./logbook.mjs";

const folder = mkdtempSync(join(tmpdir(), "uddf-bench-"));
const file = join(folder, "logbook.uddf");
const script = fileURLToPath(new URL("job.mjs", import.meta.url));
const run = (...job) =>
  JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, job[0], file, ...job.slice(1)]));
const seconds = (job) => `${job.seconds.toFixed(2)} s`;
const megabytes = (job) => `${job.megabytes.toFixed(0)} MB`;

try {
  const dives = divesFor(50e6);
  const text = writeUddf(fromDives(dives));
  writeFileSync(file, text);
  const groups = { first: text.indexOf("<repetitiongroup"), last: text.indexOf("</profiledata>") };
  const size = `${(text.length / 1e6).toFixed(0)} MB`;

  const [read, peerRead] = [run("read"), run("peerRead")];
  if (read.result !== dives.length) throw new Error(`Read ${read.result} of ${dives.length} dives`);
  report(
    `Text to dives, ${size}`,
    seconds(read),
    `${(read.seconds / peerRead.seconds).toFixed(2)} of fast-xml-parser's ${seconds(peerRead)} (target 0.25)`,
  );
  report(
    "Peak memory of that",
    megabytes(read),
    `${(read.megabytes / peerRead.megabytes).toFixed(2)} of its ${megabytes(peerRead)} (target 0.6)`,
  );

  const [write, peerWrite] = [run("write"), run("peerWrite")];
  report(
    "Document to text",
    seconds(write),
    `${(peerWrite.seconds / write.seconds).toFixed(1)}× as fast as its builder's ${seconds(peerWrite)} (target 3×)`,
  );
  const building = { seconds: cpuTime(() => fromDives(dives), { rounds: 1 }) };
  report(
    "Dives to document",
    seconds(building),
    `${(building.seconds / peerWrite.seconds).toFixed(2)} of that builder's time`,
  );

  const stream = run("stream", JSON.stringify(groups));
  if (stream.result !== dives.length * 10)
    throw new Error(`Streamed ${stream.result} of ${dives.length * 10} dives`);
  report(
    "Peak memory of streaming ten times as much",
    megabytes(stream),
    `in ${seconds(stream)} (target 200 MB)`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
