import { describe, expect, test } from "vitest";
import { generateDives } from "../../emulator/index.js";
import { simulateDive } from "../../emulator/simulation/simulate-dive.js";
import { findModel, parseDive } from "../../vendors/suunto.js";
import { LogWriter } from "./emulation/log-writer.js";

const steel = findModel("EON Steel");
const TIME = ["Samples+Sample.Time", "duint16"];
const inSample = (path, format = "uint16") => [`Samples.Sample.${path}`, format];
const DEPTH = inSample("Depth");
const newLog = (firstId) => new LogWriter(1_700_000_000, firstId).value(TIME, 0);
const read = (log) => parseDive(steel, log.finish());

function withGas(log, oxygen, state = 1) {
  return log
    .value(["Header.Diving.Gases+Gas.State", "enum:0=Off,1=Primary,3=Diluent,4=Oxygen"], state)
    .value(["Header.Diving.Gases.Gas.Oxygen", "uint8"], oxygen);
}

describe("a generated dive", () => {
  const raws = generateDives(steel, 8).reverse();
  const dives = raws.map((raw) => parseDive(steel, raw));

  test("has its header, and a tank for each gas", () => {
    const { start, avgDepth, gases, surfacePressure, tanks } = simulateDive(1, { interval: 20 });
    expect(dives[1]).toMatchObject({ start, avgDepth, gases, surfacePressure, tanks, mode: "oc" });
    expect(dives[1].tanks[2]).toMatchObject({ gas: 2, transmitter: "1900000103" });
    expect(dives[1].computer).toMatchObject({ serial: "5012345678", firmware: "2.5.16" });
    expect(dives[1].fields).toMatchObject({
      "Deco model": "Suunto Fused RGBM",
      "Personal adjustment": "P0",
      "Battery at end": "Charge: 81%, Voltage: 3.982V",
      "Surface time": "4:05",
      "Desat time": "13:03",
    });
  });

  test("has the simulated depths and ceilings, at times with fractions of a second", () => {
    const samples = dives[1].samples.filter(({ depth }) => depth !== undefined);
    expect(samples.map(({ depth, stopDepth = 0 }) => [depth, stopDepth])).toEqual(
      simulateDive(1, { interval: 20 }).samples.map(({ depth, stopDepth }) => [depth, stopDepth]),
    );
    expect(samples[0].time).toBe(20.485);
    expect(samples.filter((sample) => "stopTime" in sample)).toEqual([]);
  });

  test("leaves a transmitter's battery charge of 0 out", () => {
    expect(dives[1].fields["T1 battery at end"]).toBe("79%");
    expect(dives[1].fields).not.toHaveProperty("T2 battery at end");
  });

  test("on a rebreather has a diluent, setpoints and a bailout", () => {
    expect(dives[2]).toMatchObject({ mode: "ccr", gases: [{ use: "diluent" }, { o2: 0.5 }] });
    expect(dives[2].samples.flatMap(({ mode }) => mode ?? [])).toEqual(["ccr", "oc"]);
    expect(dives[2].samples.flatMap(({ setpoint }) => setpoint ?? [])).toContain(1.3);
  });

  test("may be in gauge or freedive mode", () => {
    expect([dives[6].mode, dives[7].mode]).toEqual(["gauge", "freedive"]);
  });

  test("that is cut off keeps its samples and pressures, and says so", () => {
    const dive = parseDive(steel, raws[0].subarray(0, 4001));
    expect(dive.samples.length).toBeGreaterThan(30);
    expect(dive.samples[20]).toEqual(dives[0].samples[20]);
    expect(dive).toMatchObject({ gases: [], fields: { "Log entry": "unfinished" } });
  });

  test("names its own model, but not the edition", () => {
    expect(parseDive(findModel("D5"), raws[0]).computer.product).toBe("EON Steel");
    expect(parseDive(findModel("EON Steel Black"), raws[0]).computer.product).toBe("EON Steel Black");
  });
});

test("a file without the signature is no dive", () => {
  expect(() => parseDive(steel, new Uint8Array(40))).toThrow(/expected "SBEM"/);
});

test("events are the file's own strings, with a severity and a begin or end", () => {
  const active = inSample("Events.Warning.Active", "bool");
  const log = newLog()
    .value(inSample("Events+Warning.Type", "enum:0=Other,12=Ceiling Broken"), 12)
    .value(active, 1)
    .value(TIME, 1500)
    .value(active, 0);
  const event = { name: "Ceiling Broken", severity: "warning", type: "ceiling" };
  expect(read(log).events).toEqual([
    { ...event, time: 0, phase: "begin" },
    { ...event, time: 1.5, phase: "end" },
  ]);
});

test("an alarm that the file's enum does not name is kept", () => {
  const log = newLog()
    .value(inSample("Events+Alarm.Type", "enum:0=PO2 Low"), 9)
    .value(inSample("Events.Alarm.Active", "bool"), 1);
  expect(read(log).events).toEqual([{ time: 0, name: "Unknown 9", severity: "alarm", phase: "begin" }]);
});

test("gases are defined after the samples that use them", () => {
  const log = newLog()
    .value(inSample("Events+GasSwitch.GasNumber"), 2)
    .value(inSample("Events+GasEdit.RemoveGasNumber"), 1)
    .value(TIME, 1000)
    .value(inSample("Events.GasSwitch.GasNumber"), 3);
  const dive = read(withGas(withGas(log, 50), 100, 4));
  expect(dive.gases[1]).toEqual({ o2: 1, he: 0, use: "oxygen" });
  expect(dive.samples).toEqual([{ time: 0, gas: 1 }, { time: 1 }]);
  expect(dive.events).toMatchObject([{ name: "Remove gas 1 (EAN50)" }]);
});

test("a gas without oxygen is left out, and its tank is kept", () => {
  const dive = read(withGas(withGas(newLog().value(inSample("Events.GasSwitch.GasNumber"), 2), 0), 32));
  expect(dive).toMatchObject({ gases: [{ o2: 0.32 }], tanks: [{}, { gas: 0 }], samples: [{ gas: 0 }] });
});

test("a custom setpoint takes effect when it is chosen", () => {
  const type = inSample("Events.SetPoint.Type", "enum:0=Low,1=High,2=Custom");
  const log = newLog()
    .value(inSample("Events.Events.SetPoint.PO2", "uint32"), 110_000)
    .value(TIME, 1000)
    .value(type, 2)
    .value(TIME, 1000)
    .value(type, 0)
    .value(["Header.Diving.LowSetPoint", "uint32"], 70_000);
  expect(read(log).samples.map(({ setpoint }) => setpoint)).toEqual([undefined, 1.1, 0.7]);
});

test("gas time is given in whole minutes, with the stored seconds beside it", () => {
  const { samples } = read(newLog().value(inSample("GasTime", "int16"), 2339));
  expect(samples).toEqual([{ time: 0, rbt: 2280, extra: { gasTime: 2339 } }]);
});

test.each([
  [-1, { stopDepth: 3.2 }],
  [0, { ndl: 0, stopDepth: 3.2 }],
  [600, { ndl: 600, extra: { ceiling: 3.2 } }],
])("a ceiling is an obligation only without no-stop time (%i s)", (ndl, values) => {
  const log = newLog().value(inSample("Ceiling"), 320).value(inSample("NoDecTime", "int16"), ndl);
  expect(read(log).samples).toEqual([{ time: 0, ...values }]);
});

test("values that mean none are absent", () => {
  const log = newLog().value(DEPTH, 65_535).value(inSample("Temperature", "int16"), -3000);
  expect(read(log.value(inSample("Heading", "uint16,nillable=999"), 999)).samples).toEqual([{ time: 0 }]);
});

test("an unknown member of a group hides none after it, and long ids and lengths are read", () => {
  const log = newLog(40_000)
    .record(77, new Uint8Array(300))
    .group([
      [TIME, 10_000],
      [inSample("Novelty", "float32"), 1.5],
      [DEPTH, 1234],
    ]);
  expect(read(log).samples[1]).toEqual({ time: 10, depth: 12.34 });
});
