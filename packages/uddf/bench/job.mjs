// Runs one job in a process of its own, so that the peak memory is that job's. Prints its figures as JSON.
import { createReadStream, readFileSync } from "node:fs";
import { parseUddf, streamDives, toDives, writeUddf } from "@dive/uddf";
import { XMLBuilder, XMLParser } from "fast-xml-parser";

const [job, file] = process.argv.slice(2);
const text = () => readFileSync(file, "utf8");
const withAttributes = { ignoreAttributes: false };

/** The file with its dives repeated, in chunks as a disk gives them. */
async function* repeated(times) {
  const { first, last } = JSON.parse(process.argv[4]);
  yield* createReadStream(file, { end: first - 1 });
  for (let round = 0; round < times; round++) yield* createReadStream(file, { start: first, end: last - 1 });
  yield* createReadStream(file, { start: last });
}

// Each job prepares its input, and returns the work to time.
const JOBS = {
  read(input = text()) {
    return () => toDives(parseUddf(input)).length;
  },
  peerRead(input = text()) {
    return () => (new XMLParser().parse(input).uddf.profiledata.repetitiongroup ? 1 : 0);
  },
  write(document = parseUddf(text())) {
    return () => Buffer.byteLength(writeUddf(document));
  },
  peerWrite(tree = new XMLParser(withAttributes).parse(text())) {
    return () => Buffer.byteLength(new XMLBuilder(withAttributes).build(tree));
  },
  stream() {
    return async () => {
      let count = 0;
      for await (const _ of streamDives(repeated(10))) count++;
      return count;
    };
  },
};

const work = JOBS[job]();
if (job.endsWith("rite")) globalThis.gc();
const start = process.cpuUsage();
const result = await work();
const { user, system } = process.cpuUsage(start);
console.log(
  JSON.stringify({
    result,
    seconds: (user + system) / 1e6,
    megabytes: process.resourceUsage().maxRSS / 1000,
  }),
);
