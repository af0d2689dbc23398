import { expect, test } from "vitest";
import { readSuuntoJson } from "./index.js";

const at = (seconds, record) => ({ ...record, TimeISO8601: `2026-05-03T10:00:${seconds}+05:30` });
const read = (header, Samples = []) =>
  readSuuntoJson(
    JSON.stringify({
      DeviceLog: {
        Header: { ActivityType: 51, DateTime: "2026-05-03T10:00:00.500+05:30", ...header },
        Samples,
      },
    }),
  );

test("an EON's gases count from 1, in SI units", () => {
  const Gases = [
    { Oxygen: 0.21, Helium: 0.35, TankSize: 0.024, StartPressure: 20_000_000 },
    { Oxygen: 0.5, Helium: 0 },
  ];
  const { dives, warnings } = read({ Diving: { Gases, DiveMode: "Trimix" } }, [
    at("00.500", { Events: [{ GasSwitch: { GasNumber: 1 } }] }),
    at("01.100", { Depth: 2, Temperature: 293.15, Cylinders: [{ GasNumber: 1, Pressure: 19_950_000 }] }),
    at("30.600", {
      Events: [{ GasSwitch: { GasNumber: 2 } }, { Alarm: { Type: "Ascent Speed", Active: true } }],
    }),
  ]);
  expect(warnings).toEqual([]);
  expect(dives[0]).toMatchObject({
    start: "2026-05-03T10:00:00",
    utcOffset: 19800,
    mode: "oc",
    tanks: [{ volume: 24, startPressure: 200, gas: 0 }],
    samples: [
      { time: 0, gas: 0, depth: 2, temperature: 20, pressures: [{ tank: 0, pressure: 199.5 }] },
      { time: 30, gas: 1 },
    ],
    events: [{ time: 30, name: "Ascent Speed", type: "ascent", severity: "alarm", phase: "begin" }],
  });
});

test("a watch's mix is not assumed to be air", () => {
  const { dives, warnings } = read({ Device: { Name: "Vaasa" } }, [
    at("01.000", { DiveEvents: { GasSwitch: { GasNumber: 0 } } }),
  ]);
  expect(dives[0]).toMatchObject({
    gases: [],
    computer: { product: "Nautic" },
    events: [{ type: "gas", value: 0 }],
  });
  expect(warnings).toMatchObject([{ code: "unknown-mix" }]);
});

test("a watch's water temperature joins the next depth, and two transmitters are two tanks", () => {
  const Cylinders = [
    { GasNumber: 0, Pressure: 1e7, Pressure2: 2e7 },
    { GasNumber: 1, Pressure: null },
  ];
  const [dive] = read({}, [
    at("10.600", { Depth: 5, DeviceInternalTemperature: 300, Cylinders }),
    at("05.000", { Temperature: 283.15 }),
  ]).dives;
  expect(dive.samples).toEqual([
    {
      time: 10,
      depth: 5,
      temperature: 10,
      pressures: [
        { tank: 0, pressure: 100 },
        { tank: 1, pressure: 200 },
      ],
    },
  ]);
});

test("the dive time leaves out the surface, and Max is the lower temperature", () => {
  const [dive] = read({ DiveTime: 1820.1, Duration: 2010, Temperature: { Max: 282.15, Min: 283.15 } }).dives;
  expect(dive).toMatchObject({ duration: 1820, minTemperature: 9, maxTemperature: 10 });
});

test("a route that starts at 0, 0 gives way to a satellite fix, which is in radians", () => {
  const records = [
    at("01.000", { DiveRouteOrigin: { Latitude: 0, Longitude: 0 } }),
    at("50.000", { Latitude: Math.PI / 4, Longitude: -Math.PI / 2 }),
  ];
  expect(read({}, records).dives[0].site).toEqual({ latitude: 45, longitude: -90 });
});

test("a run is not a dive", () => {
  expect(() => read({ ActivityType: 3 })).toThrow(/not a scuba dive/);
});

test.each([
  ["2026-05-03T10:00:00+05:30", "2026-05-03T10:00:20"],
  ["2026-05-03T10:00:00", "2026-05-03T10:00:20+05:30"],
])("a time without a zone is in that of the others: %s and %s", (DateTime, TimeISO8601) => {
  expect(read({ DateTime }, [{ TimeISO8601, Depth: 5 }]).dives[0].samples).toEqual([{ time: 20, depth: 5 }]);
});

test("a tank pressure in a record of its own joins the next depth", () => {
  const records = [at("05", { Cylinders: [{ GasNumber: 0, Pressure: 20_000_000 }] }), at("10", { Depth: 5 })];
  expect(read({}, records).dives[0].samples[0].pressures).toEqual([{ tank: 0, pressure: 200 }]);
});

test("an impossible mix is not dropped in silence", () => {
  const { warnings } = read({ Diving: { Gases: [{ Oxygen: 0.21 }, { Oxygen: 50 }] } });
  expect(warnings).toMatchObject([{ code: "unreadable-value", message: expect.stringContaining("Gas 2") }]);
});

test("a dive with hundreds of tanks is refused", () => {
  const Cylinders = Array.from({ length: 501 }, (_, GasNumber) => ({ GasNumber, Pressure: 1e7 }));
  expect(() => read({}, [at("10", { Depth: 5, Cylinders })])).toThrow("more than 500");
});
