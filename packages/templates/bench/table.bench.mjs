import assert from "node:assert/strict";
import { compileTemplate } from "@dive/templates";
import nunjucks from "nunjucks";
import { cpuTime, report } from "../../../scripts/bench/measure.mjs";

const SITES = ["Blue Hole", "Canyon & Bells", "Zenobia", "Manta Point"];
const dives = Array.from({ length: 1000 }, (_, index) => ({
  number: index + 1,
  date: `${1 + (index % 12)}/${1 + (index % 28)}/24`,
  time: `${1 + (index % 12)}:05 PM`,
  location: SITES[index % SITES.length],
  depth: `${10 + (index % 30)}m`,
  duration: `${30 + (index % 29)}min`,
  buddy: index % 3 === 0 ? "" : "O'Neil",
  gas: "ean32",
}));

// Both engines read this source, and must print the same.
const source = `<table>{% for dive in dives %}
<tr><td>{{ dive.number }}</td><td>{{ dive.date }}</td><td>{{ dive.time }}</td><td>{{ dive.location }}</td>
<td>{{ dive.depth }}</td><td>{{ dive.duration }}</td><td>{{ dive.gas|upper }}</td>
<td>{% if dive.buddy %}{{ dive.buddy }}{% else %}solo{% endif %}</td></tr>{% endfor %}</table>`;
const ours = compileTemplate(source);
const theirs = nunjucks.compile(source, new nunjucks.Environment(null, { autoescape: true }), "table", true);
assert.equal(ours.render({ dives }), theirs.render({ dives }));

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The engines take turns, so that a busy spell of the machine hits both. */
function compare(subject, work) {
  const seconds = (template) => cpuTime(() => work(template), { rounds: 1, secondsPerRound: 0.1 });
  const turns = Array.from({ length: 21 }, () => [seconds(ours), seconds(theirs)]);
  const ratio = median(turns.map(([time, baseline]) => baseline / time));
  report(
    subject,
    `${(median(turns.map(([time]) => time)) * 1000).toFixed(2)} ms`,
    `${ratio.toFixed(2)}× as fast as nunjucks`,
  );
}

compare("Render a table of 1,000 dives", (template) => template.render({ dives }));
// V8 joins a string's pieces only when it is read, which costs both engines the same.
compare("Render it and encode it as UTF-8", (template) => Buffer.from(template.render({ dives })));
