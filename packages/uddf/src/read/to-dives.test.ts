import { expect, test } from "vitest";
import { parseUddf, toDives } from "../index.js";
import { FOREIGN_FILES, fileOf } from "../testing/files.testing.js";

function read({ start = "", end = "", tanks = "", waypoints = [], ...file }) {
  const samples = waypoints.map(
    (content, index) =>
      `<waypoint>${content.includes("divetime") ? "" : `<divetime>${index * 10}</divetime>`}${content}</waypoint>`,
  );
  const dives = `<dive id="d"><informationbeforedive>${start}</informationbeforedive>${tanks}<samples>${samples.join("")}</samples><informationafterdive>${end}</informationafterdive></dive>`;
  const corrections = [];
  const warnings = [];
  const [dive] = toDives(parseUddf(fileOf({ ...file, dives })), {
    onCorrection: ({ code }) => corrections.push(code),
    onWarning: ({ message }) => warnings.push(message),
  });
  return { ...dive, corrections, warnings };
}

const tank = (pascals, more = "") =>
  `<tankdata>${more}<tankpressurebegin>${pascals}</tankpressurebegin></tankdata>`;

test("a Shearwater dive has local time, bar, percent, and no unused tanks or dead transmitters", () => {
  const [{ id, ...dive }] = toDives(parseUddf(FOREIGN_FILES.shearwater));
  expect(dive).toStrictEqual({
    start: "2024-07-29T17:44:18",
    duration: 60,
    mode: "ccr",
    site: { name: "Pier" },
    trip: { name: "Bay" },
    buddies: ["Kim"],
    computer: { product: "Perdix 2" },
    notes: "Cold",
    visibility: 12.192,
    gases: [
      { o2: 0.21, he: 0, use: "diluent" },
      { o2: 0.5, he: 0 },
    ],
    tanks: [{ startPressure: 200 }],
    samples: [
      { time: 0, depth: 1.5, gas: 0, pressures: [{ tank: 0, pressure: 200 }] },
      { time: 10, depth: 9, ppO2: 0.7, cns: 0.01 },
      { time: 30, depth: 4.5, gas: 1 },
    ],
    events: [{ time: 10, name: "ascent", type: "ascent" }],
    fields: {},
  });
  // Applications store ids, so this one must never change.
  expect(id).toBe("d5307a41d18ee388d");
});

test.each([
  ["Log", "2018-03-04T23:45:10.5-03:30", "2018-03-04T23:45:10", -12600],
  ["Log", "2018-03-04 23:45Z", "2018-03-04T23:45:00", 0],
  ["Subsurface", "2005-07-23T", "2005-07-23T00:00:00", undefined],
  ["Oceanic+", "2025-01-18T09:12:44.000-00:05", "2025-01-18T09:12:44", -18000],
  ["Oceanic+", "2025-01-18T09:12:44+05:30", "2025-01-18T09:12:44", 19800],
  ["Diving Log 6", "0001-01-01T00:00:00", undefined, undefined],
])("%s's start %s", (generator, text, start, utcOffset) => {
  const dive = read({ generator, start: `<datetime>${text}</datetime>` });
  expect([dive.start, dive.utcOffset]).toEqual([start, utcOffset]);
});

test("Shearwater 2.11's surface pressure is millibar taken for psi", () => {
  const dive = read({ generator: "Shearwater Cloud", start: "<surfacepressure>7032655</surfacepressure>" });
  expect(dive).toMatchObject({ surfacePressure: 1.02, corrections: ["surface-pressure-as-psi"] });
});

test("Subsurface's volumes are litres or cubic metres, and its ratings and visibility are stars", () => {
  const tanks = [15, 0.85, 0.012]
    .map((volume) => `<tankdata><tankvolume>${volume}</tankvolume></tankdata>`)
    .join("");
  const end = "<rating><ratingvalue>3</ratingvalue></rating><visibility>10</visibility>";
  const dive = read({
    generator: "Subsurface Divelog",
    tanks,
    end,
    start: "<airtemperature>273.15</airtemperature>",
  });
  expect(dive).toMatchObject({
    tanks: [{ volume: 15 }, { volume: 0.85 }, { volume: 12 }],
    rating: 2,
    conditions: { visibility: 4 },
  });
  expect(dive).not.toHaveProperty("airTemperature");
});

test("water at 0 °C is real, except from divelog_convert", () => {
  const waypoints = ["<temperature>273.15</temperature><tankpressure>0</tankpressure>"];
  expect(read({ waypoints }).samples).toEqual([{ time: 0, temperature: 0 }]);
  expect(read({ waypoints, generator: "divelog_convert" }).samples).toEqual([{ time: 0 }]);
});

test("AP DiveSight has three cells, fractions, ceilings and a stub before the dive", () => {
  const cells = '<ppo2 ref="o2sensor_c1_1">130000</ppo2><ppo2 ref="o2sensor_c2_1">131000</ppo2>';
  const waypoints = [
    `${cells}<cns>1</cns><decostop kind="mandatory" decodepth="12.1" duration="10"/><nodecotime>59940</nodecotime>`,
  ];
  expect(read({ generator: "AP DiveSight", waypoints }).samples).toEqual([
    { time: 0, cells: [1.3], cns: 1, stopDepth: 12.1 },
  ]);
  expect(toDives(parseUddf(fileOf({ generator: "AP DiveSight", dives: "<dive/>" })))).toEqual([]);
  expect(toDives(parseUddf(fileOf({ dives: "<dive/>" })))).toHaveLength(1);
});

test("Diving Log's zeros are not recorded, but a heading of north among others is", () => {
  const waypoints = [0, 90].map(
    (heading) =>
      `<heading>${heading}</heading><remainingbottomtime>0</remainingbottomtime><pulserate>1.93333328</pulserate>`,
  );
  expect(read({ generator: "Diving Log 6.0", waypoints }).samples[0]).toEqual({
    time: 0,
    bearing: 0,
    heartRate: 116,
  });
});

test("an unknown program's CNS is percent or a fraction as its values show", () => {
  const cns = (...values) =>
    read({ waypoints: values.map((value) => `<cns>${value}</cns>`) }).samples.at(-1).cns;
  expect([cns(0, 1), cns(0.5, 8.5), cns(0.05, 0.43)]).toEqual([0.01, 0.085, 0.43]);
});

test("a bailout changes the sample's mode, and the dive stays a rebreather dive", () => {
  const dive = read({
    waypoints: ["closed", "closed", "open"].map((kind) => `<divemode type="${kind}circuit"/>`),
  });
  expect([dive.mode, ...dive.samples.map(({ mode }) => mode)]).toEqual(["ccr", undefined, undefined, "oc"]);
});

test("each transmitter has its own curve, on the tank that its number names", () => {
  const waypoints = [
    '<tankpressure ref="T2">19000000</tankpressure>',
    '<tankpressure ref="T1">21000000</tankpressure>',
  ];
  const tanksOf = (tanks) => read({ tanks, waypoints }).samples.map(({ pressures }) => pressures[0].tank);
  expect(tanksOf(tank(21e6) + tank(19e6) + tank(0))).toEqual([1, 0]);
  expect(tanksOf("")).toEqual([1, 0]);
});

test("the extensions for salinity, heart rate and mix usage are read", () => {
  const before = '<gasdefinitions><mix id="m"><o2>1</o2><usage>oxygen</usage></mix></gasdefinitions>';
  const dive = read({
    before,
    start: '<salinity density="1025">salt</salinity>',
    waypoints: ['<heartrate>80</heartrate><switchmix ref="m"/>'],
  });
  expect(dive).toMatchObject({
    waterDensity: 1025,
    gases: [{ use: "oxygen" }],
    samples: [{ heartRate: 80 }],
  });
});

test("UDDF 2 has its values directly in the dive", () => {
  expect(toDives(parseUddf(FOREIGN_FILES.divingLog5))[0]).toMatchObject({
    start: "2011-05-17T11:00:00",
    maxDepth: 24.7,
    waterDensity: 1030,
    notes: "Deep",
  });
});

test("waypoints come in order of time, and a repeated section still defines its mixes", () => {
  const before = '<gasdefinitions/><gasdefinitions><mix id="m"><n2>0.68</n2></mix></gasdefinitions>';
  const dive = read({ before, waypoints: ["<divetime>20</divetime>", '<switchmix ref="m"/>'] });
  expect(dive).toMatchObject({ samples: [{ time: 10, gas: 0 }, { time: 20 }], gases: [{ o2: 0.32 }] });
});

test("what cannot be read is absent, with a warning", () => {
  const dive = read({ start: '<link ref="reef"/>', waypoints: ["<depth>deep</depth>"] });
  expect(dive.samples).toEqual([{ time: 0 }]);
  expect(dive.warnings).toEqual([
    expect.stringContaining('links to "reef"'),
    expect.stringContaining('<depth> holds "deep"'),
  ]);
  expect(read({ waypoints: ["<tankpressure>full</tankpressure>"] }).warnings).toEqual([
    expect.stringContaining('holds "full"'),
  ]);
  expect(read({ after: "<dive/>" }).warnings).toEqual([expect.stringContaining("outside <profiledata>")]);
});

test.each([
  [{ start: tank(2e7) }, "UDDF has no <tankdata> in <informationbeforedive>"],
  [{ start: "<notes><para>Cold</para></notes>" }, "UDDF has no <notes> in <informationbeforedive>"],
  [{ tanks: "<waypoint><depth>5</depth></waypoint>" }, "UDDF has no <waypoint> in <dive>"],
  [{ end: "<notes><para>Cold</para></notes><notes><para>Dark</para></notes>" }, "more than one <notes>"],
  [{ waypoints: ["<depth>5</depth><divetime/>"] }, "has a depth but no <divetime>"],
])("what an exporter has misplaced, repeated or left untimed is reported: %j", (parts, warning) => {
  expect(read(parts).warnings).toEqual([expect.stringContaining(warning)]);
});
