import { readJson, writeJson } from "@dive/logbook/json";
import { readSubsurface, writeSubsurface } from "@dive/logbook/subsurface";
import { SaxesParser } from "saxes";
import { cpuTime, report } from "../../../scripts/bench/measure.mjs";

function logbook(count) {
  return Array.from({ length: count }, (_, number) => ({
    id: `dive${number}`,
    number,
    start: "2026-05-03T08:00:00",
    site: { name: `Site ${number % 50}` },
    gases: [{ o2: 0.32, he: 0 }],
    tanks: [{ volume: 12, gas: 0 }],
    events: [],
    fields: {},
    samples: Array.from({ length: 360 }, (_, index) => ({
      time: index * 10,
      depth: Math.round(3000 * Math.sin((Math.PI * index) / 360)) / 100,
      temperature: 24.5,
      pressures: [{ tank: 0, pressure: 200 - index / 4 }],
    })),
  }));
}

const time = (work) => cpuTime(work, { rounds: 3 });
const milliseconds = (seconds) => `${(seconds * 1000).toFixed(0)} ms`;
const times = (seconds, baseline, name) => `${(seconds / baseline).toFixed(1)}× ${name}`;

const dives = logbook(500);
const [xml, tenth, json] = [writeSubsurface(dives), writeSubsurface(dives.slice(0, 50)), writeJson(dives)];

const xmlTime = time(() => readSubsurface(xml));
const baselines = [
  times(
    xmlTime,
    time(() => new SaxesParser().write(xml).close()),
    "saxes alone",
  ),
  times(
    xmlTime,
    time(() => readSubsurface(tenth)),
    "50 dives",
  ),
];
report(
  `Read Subsurface XML, 500 dives, ${(xml.length / 1e6).toFixed(0)} MB`,
  milliseconds(xmlTime),
  baselines.join(", "),
);

const writeTime = time(() => writeSubsurface(dives));
report(
  "Write the same",
  milliseconds(writeTime),
  times(
    writeTime,
    time(() => JSON.stringify(dives)),
    "JSON.stringify",
  ),
);

const jsonTime = time(() => readJson(json));
report(
  "Read and validate the same as JSON",
  milliseconds(jsonTime),
  times(
    jsonTime,
    time(() => JSON.parse(json)),
    "JSON.parse",
  ),
);
