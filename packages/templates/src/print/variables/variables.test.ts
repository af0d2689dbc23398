import { AIR } from "@dive/core";
import { describe, expect, test } from "vitest";
import { bareDive } from "../dives.testing.js";
import { printLogbook } from "../index.js";

function printed(source, dives, options = {}) {
  const { html } = printLogbook(dives, {
    template: { name: "test", source: `<body data-numberofdives=0>«${source}»` },
    ...options,
  });
  return /«(.*)»/s.exec(html)[1].replaceAll("&#39;", "'").replaceAll("&quot;", '"');
}
const ofDive = (variable, dive, options) =>
  printed(`{% for dive in dives %}{{ dive.${variable} }}{% endfor %}`, [dive], options);

const dive = bareDive({
  number: 42,
  start: "2024-03-09T14:05:00",
  utcOffset: 7200,
  duration: 2810,
  maxDepth: 32,
  avgDepth: 18.4,
  airTemperature: 24.5,
  minTemperature: 8,
  waterDensity: 1030,
  site: { name: "Blue Hole", country: "Egypt", latitude: 28.5722, longitude: 34.5372 },
  trip: { name: "Red Sea" },
  divemaster: "Omar",
  buddies: ["Ana", "Ben"],
  suit: "5 mm",
  notes: "calm\r\nturtle",
  tags: ["boat", "reef"],
  rating: 4,
  visibility: 15,
  conditions: { visibility: 5, waves: 1, current: 2, surge: 3, chill: 4 },
  weights: [
    { name: "belt", mass: 4 },
    { name: "trim", mass: 2 },
  ],
  gases: [
    { o2: 0.32, he: 0 },
    { o2: 1, he: 0 },
    { o2: 0.18, he: 0.45 },
  ],
  tanks: [
    { name: "AL80", volume: 11.1, workPressure: 206.843, startPressure: 200, endPressure: 50, gas: 0 },
    { name: "AL40", gas: 1 },
    { gas: 2 },
  ],
  samples: [
    { time: 0, depth: 20, gas: 0 },
    { time: 1800, depth: 20, cns: 0.13 },
    { time: 1800, depth: 5, gas: 1 },
    { time: 2100, depth: 5 },
  ],
});

describe("dive", () => {
  test.each([
    ["number", "42"],
    ["id", "1"],
    ["date", "3/9/24"],
    ["longDate", "Mar 9, 2024"],
    ["time", "2:05 PM"],
    ["timestamp", "1709993100"],
    ["start|date:'dd.MM.yyyy'", "09.03.2024"],
    ["duration", "47min"],
    ["depth", "32m", "105ft"],
    ["meandepth", "18.4m", "60ft"],
    ["airTemp", "24.5°C", "76.1°F"],
    ["waterTemp", "8.0°C", "46.4°F"],
    ["location", "Blue Hole"],
    ["country", "Egypt"],
    ["trip", "Red Sea"],
    ["gps", `28°34'19.920"N 34°32'13.920"E`],
    ["gps_decimal", "28.572200 34.537200"],
    ["divemaster", "Omar"],
    ["diveguide", "Omar"],
    ["buddy", "Ana, Ben"],
    ["suit", "5 mm"],
    ["notes", "calm<br/>turtle"],
    ["tags", "boat, reef"],
    ["rating", "4"],
    ["visibility", "5"],
    ["visibilityDistance", "15.0m", "49ft"],
    ["wavesize", "1"],
    ["current", "2"],
    ["surge", "3"],
    ["chill", "4"],
    ["gas", "AL80 EAN32 / AL40 oxygen"],
    ["mixes", "EAN32, Oxygen"],
    ["sac", "17.6L", "0.62cuft"],
    ["maxcns", "13"],
    ["otu", "38"],
    ["sumWeight", "6.0kg", "13.2lbs"],
    ["weightList", "belt, 4.0kg; trim, 2.0kg; ", "belt, 8.8lbs; trim, 4.4lbs; "],
    ["weights|join:'/'", "belt, 4.0kg/trim, 2.0kg", "belt, 8.8lbs/trim, 4.4lbs"],
    ["weight1", "trim, 2.0kg", "trim, 4.4lbs"],
    ["weight5", ""],
    [
      "cylinders.0",
      "AL80, 11.1L, 207bar, 200 - 50bar, EAN32",
      "AL80, 80cuft, 3,000psi, 2,901 - 725psi, EAN32",
    ],
    ["cylinder2", "unknown, (18/45)"],
    ["cylinder7", ""],
    ["getCylinder|join:'/'", "AL80/AL40"],
    ["startPressure|join:'/'", "200bar/", "2,901psi/"],
    ["endPressure|join:'/'", "50bar/", "725psi/"],
    ["firstGas|join:'/'", "EAN32/oxygen"],
    ["noDive", "false"],
    ["singleWeight", "false"],
    ["salinity", "1030g/L"],
    ["waterType", "Salt"],
    ["cylinderObjects.0.description", "AL80"],
    ["cylinderObjects.0.size", "11.1L", "80cuft"],
    ["cylinderObjects.0.waterVolume", "11.1L", "0.39cuft"],
    ["cylinderObjects.0.workingPressure", "207bar", "3,000psi"],
    ["cylinderObjects.0.startPressure", "200bar", "2,901psi"],
    ["cylinderObjects.0.endPressure", "50bar", "725psi"],
    ["cylinderObjects.1.gasMix", "OXYGEN"],
    ["cylinderObjects.2.gasMix", "18/45"],
    ["cylinderObjects.2.gasO2", "18"],
    ["cylinderObjects.2.gasHe", "45"],
    ["cylinderObjects.2.gasN2", "37"],
  ])("%s is %j", (variable, metric, imperial = metric) => {
    expect(ofDive(variable, dive)).toBe(metric);
    expect(ofDive(variable, dive, { units: "imperial" })).toBe(imperial);
  });

  test.each([
    ["duration", { duration: 3580 }, "1:00h"],
    ["airTemp", { airTemperature: -0.01 }, "0.0°C"],
    ["sumWeight", { weights: [{ mass: 21.2 }] }, "21kg"],
    ["gps", { site: { latitude: -8.99999999, longitude: -0.5 } }, `9°00'00.000"S 0°30'00.000"W`],
    ["noDive", {}, "true"],
    ["rating", {}, "0"],
    ["waterType", { waterDensity: 1000 }, "Fresh"],
    ["gas", { gases: [AIR] }, "air"],
    ["gas", { gases: [AIR], tanks: [{ name: "S12" }, { name: "S12" }] }, "S12 air"],
    ["computer", { computer: { vendor: "Shearwater", product: "Teric" } }, "Shearwater Teric"],
    [
      "maxcns",
      {
        mode: "ccr",
        samples: [
          { time: 0, depth: 9, setpoint: 1.3 },
          { time: 5400, depth: 9 },
        ],
      },
      "50",
    ],
    ["otu", { mode: "ccr", gases: [AIR], samples: [{ time: 5400, depth: 40 }] }, ""],
  ])("%s of %j is %j", (variable, parts, expected) => {
    expect(ofDive(variable, bareDive(parts))).toBe(expected);
  });

  test.each(
    "number date time timestamp duration depth meandepth airTemp waterTemp location gps buddy notes gas sac maxcns otu sumWeight salinity".split(
      " ",
    ),
  )("an unknown %s prints nothing", (variable) => expect(ofDive(variable, bareDive())).toBe(""));

  test("pressures that only a transmitter knows are printed", () => {
    const samples = [210, 64].map((pressure, time) => ({ time, pressures: [{ tank: 0, pressure }] }));
    const source =
      "{% for dive in dives %}{% for c in cylinderObjects %}{{ c.startPressure }} {{ c.endPressure }}{% endfor %}{% endfor %}";
    expect(printed(source, [bareDive({ tanks: [{}], samples })])).toBe("210bar 64bar");
  });

  test("a loop over the bare name cylinders gives one-line descriptions", () => {
    const source =
      "{% for d in dives %}{% for c in cylinders %}{{ c.description|truncatewords:2 }};{% endfor %}{% endfor %}";
    expect(printed(source, [dive])).toBe("AL80, 11.1L, ...;AL40, oxygen;unknown, (18/45);");
  });

  test("cylinderList names the whole logbook's cylinders", () => {
    const other = bareDive({ id: "other", tanks: [{ name: "D12" }, { name: "AL80" }] });
    expect(printed("{{ dives.0.cylinderList }}", [dive, other], { selection: ["other"] })).toBe(
      "AL40, AL80, D12",
    );
  });

  test("the locale sets dates and decimals", () => {
    expect(["date", "time", "meandepth"].map((name) => ofDive(name, dive, { locale: "de" }))).toEqual([
      "09.03.24",
      "14:05",
      "18,4m",
    ]);
  });
});

describe("year", () => {
  const tanks = [{ volume: 12, startPressure: 200, endPressure: 50 }];
  const dives = [
    bareDive({
      id: "a",
      start: "2024-01-01T10:00:00",
      duration: 3910,
      maxDepth: 8.5,
      avgDepth: 6,
      minTemperature: 8,
      tanks,
    }),
    bareDive({
      id: "b",
      start: "2024-07-01T10:00:00",
      duration: 1540,
      maxDepth: 32,
      avgDepth: 20,
      minTemperature: 24.5,
      tanks,
    }),
    bareDive({ id: "c", start: "2025-07-01T10:00:00", duration: 2820 }),
  ];

  test.each([
    ["years.0.year", "2024"],
    ["years.0.dives", "2"],
    ["years.0.total_time", "1h 31min"],
    ["years.1.total_time", "47min"],
    ["years.0.avg_time", "45:25"],
    ["years.0.shortest_time", "25:40"],
    ["years.0.longest_time", "65:10"],
    ["years.0.avg_depth", "10.0", "33"],
    ["years.0.min_depth", "8.5", "28"],
    ["years.0.max_depth", "32", "105"],
    ["years.0.avg_sac", "17.9", "0.63"],
    ["years.0.min_sac", "16.2", "0.57"],
    ["years.0.max_sac", "22.1", "0.78"],
    ["years.0.min_temp", "8.0°C", "46.4°F"],
    ["years.0.max_temp", "24.5°C", "76.1°F"],
    ["years.1.min_temp", "0"],
    ["total.dives", "3"],
    ["units.depth", "m", "ft"],
  ])("%s is %j, whichever dives are selected", (variable, metric, imperial = metric) => {
    expect(printed(`{{ ${variable} }}`, dives, { selection: ["c"] })).toBe(metric);
    expect(printed(`{{ ${variable} }}`, dives, { units: "imperial" })).toBe(imperial);
  });
});

describe("options", () => {
  const colors = [1, 2, 3, 4, 5, 6].map((index) => `{{ template_options.color${index} }}`).join(" ");

  test.each([
    ["{{ template_options.font }}", {}, "Arial, Helvetica, sans-serif"],
    ["{{ template_options.font }}", { font: "Georgia" }, "Georgia, serif"],
    ["{{ template_options.font }}", { font: "'Source Sans 3', serif" }, "Source Sans\\ 3, serif"],
    ["{{ template_options.font_size }}", {}, "1"],
    ["{{ template_options.font_size }}", { fontSize: 11 }, "1.2222222222222223"],
    ["{{ template_options.line_spacing }}", { lineSpacing: 1.5, locale: "de" }, "1.5"],
    ["{{ template_options.borderwidth }}", {}, "1"],
    ["{{ print_options.grayscale }}", {}, ""],
    ["{{ print_options.grayscale }}", { color: false }, "-webkit-filter: grayscale(100%)"],
    [colors, {}, "#ffffff #a6bcd7 #eff7ff #3465a4 #204a87 #173764"],
    [colors, { palette: "almond" }, "#ffffff #fdcc9c #f3eacf #88a096 #bbab8b #000000"],
    [colors, { palette: "blue" }, "#ffffff #8e98a6 #b6c0ce #1f314b #152d54 #000000"],
    [
      colors,
      { palette: ["#fff", "#f00", "#0f0", "#00f", "#123456", "#000"], color: false },
      "#ffffff #363636 #b6b6b6 #121212 #2f2f2f #000000",
    ],
  ])("%s with %j is %j", (source, options, expected) => {
    expect(printed(source, [], options)).toBe(expected);
  });

  test.each([
    { font: "Arial; } body { display: none" },
    { font: "</style><p>" },
    { font: "url(x)" },
    { palette: ["#fff", "#fff", "#fff", "#fff", "#fff", "#fff;}"] },
    { palette: ["#fff"] },
    { palette: "constructor" },
    { fontSize: "9;}" },
    { lineSpacing: Number.NaN },
    { borderWidth: -1 },
    { paper: "a4;}" },
    { units: "furlongs" },
    { locale: "no such" },
  ])("%j is refused by name", (options) => {
    expect(() => printed("", [], options)).toThrow(
      expect.objectContaining({ code: "invalid-input", field: Object.keys(options)[0] }),
    );
  });
});
