import { expect, test } from "vitest";
import { addDives, fromDives, parseUddf, replaceDives, toDives, writeUddf } from "../index.js";
import { PLAIN_DIVE } from "../testing/dives.testing.js";

/** The dive as it reads after another program has changed the file's text. */
function editedElsewhere(changes, from, to, options?) {
  const text = writeUddf(fromDives([{ ...PLAIN_DIVE, ...changes }]), { pretty: false });
  expect(text).toMatch(from);
  return toDives(parseUddf(text.replace(from, to)), options)[0];
}

test("a start, notes or lead that another program has edited win over the instruction", () => {
  expect(editedElsewhere({ start: undefined }, /0001-01-01/, "2020-02-02").start).toBe("2020-02-02T00:00:00");
  expect(editedElsewhere({ notes: " Ray\x07" }, /Ray\uFFFD</, "Shark<").notes).toBe("Shark");
  expect(editedElsewhere({ weights: [{ mass: 6, name: "belt" }] }, />6<\/lead/, ">8</lead").weights).toEqual([
    { mass: 8 },
  ]);
});

test("an edit of one value leaves the other stored values in force", () => {
  const computer = { ...PLAIN_DIVE.computer, raw: Uint8Array.of(1, 2) };
  expect(editedElsewhere({ computer, tags: ["boat"] }, /00C0FFEE/, "1")).toMatchObject({
    computer: { ...computer, serial: "1" },
    tags: ["boat"],
  });
});

test("stored sample values stay with their time when a waypoint is deleted", () => {
  const samples = [0, 10, 20].map((time) => ({ time, depth: 5, tts: time * 2 }));
  expect(editedElsewhere({ samples }, /<waypoint>.*?<\/waypoint>/, "").samples).toEqual(samples.slice(1));
});

test("a deep stop that another program has made mandatory is no deep stop", () => {
  const samples = [{ time: 0, stopDepth: 15, stopKind: "deep" }];
  expect(editedElsewhere({ samples }, /kind="safety"/, 'kind="mandatory"').samples).toEqual([
    { time: 0, stopDepth: 15 },
  ]);
});

test("a transmitter stays with its tank when another tank is deleted", () => {
  const tanks = PLAIN_DIVE.tanks.map((tank, index) => ({ ...tank, transmitter: `T${index}` }));
  const otherRecordings = [
    { samples: [{ time: 0, pressures: [{ tank: 1, pressure: 190 }] }], events: [], fields: {} },
  ];
  const dive = editedElsewhere({ tanks, samples: [], otherRecordings }, /<tankdata>.*?<\/tankdata>/, "");
  expect(dive.tanks).toEqual([{ ...tanks[1], gas: 0 }]);
  expect(dive.otherRecordings[0].samples[0].pressures).toEqual([{ tank: 0, pressure: 190 }]);
});

test("an event goes with its alarm, and the others stay", () => {
  const events = [
    { time: 0, name: "Low battery" },
    { time: 600, name: "Too fast", type: "ascent", severity: "alarm" },
  ];
  expect(editedElsewhere({ events }, /<alarm>ascent/, "<alarm>error").events).toEqual([
    events[0],
    { time: 600, name: "error" },
  ]);
});

test.each([
  '{"v":1',
  '{"v":2}',
  '{"v":1,"set":{"tags":5}}',
  '{"v":1,"set":{"__proto__.a":1}}',
  '{"v":1,"samples":{"times":[0],"values":{"tts":[[0,"x"]]}}}',
])("the instruction %s gives a warning and the standard values, and is never overwritten", (data) => {
  const document = parseUddf(writeUddf(fromDives([PLAIN_DIVE])).replace('{"v":1}', data));
  const warnings = [];
  expect(toDives(document, { onWarning: ({ code }) => warnings.push(code) })).toEqual([PLAIN_DIVE]);
  expect(warnings).toEqual(["unreadable-dive-data"]);
  expect(() => replaceDives(document, [{ ...PLAIN_DIVE, notes: "a" }])).toThrow("without losing data");
  expect(writeUddf(addDives(document, [PLAIN_DIVE]))).toContain(data);
});
