// Each test is about a fault that dive-telemetry has, the program whose columns and flags we share.
import { readFileSync, writeFileSync } from "node:fs";
import { findModel, openDevice } from "@dive/devices";
import { createEmulator } from "@dive/devices/emulator";
import { expect, test } from "vitest";
import { dive, scratchFolder } from "../../cli.testing.js";

const ROW = {
  "Time (sec)": 0,
  Depth: 20,
  "First Stop Depth": 0,
  "Time To Surface (min)": 0,
  "Average PPO2": 0.7,
  "Fraction O2": 0.21,
  "First Stop Time": 0,
  "Current NDL": 99,
  "Gas Switch Needed": "False",
  "External PPO2": "True",
  "External O2 Sensor 3 (mV)": 199,
  "Tank 1 pressure (PSI)": 3000,
};

/** A metric Shearwater export with rows a minute apart. */
function shearwater(rows, start = "12/25/2025 8:39:59 PM") {
  const lines = rows.map((row, minute) =>
    Object.values({ ...ROW, "Time (sec)": minute * 60, ...row }).join(),
  );
  return [
    "Dive Number,Imperial Units,Start Date",
    `1,False,${start}`,
    Object.keys(ROW).join(),
    ...lines,
  ].join("\n");
}

/** Converts a file, and gives a function that picks a column of the result. */
async function convert(file, ...flags) {
  const path = scratchFolder();
  writeFileSync(path("dive"), file);
  const { status, stdout, stderr } = await dive("telemetry", path("dive"), "-o", "-", ...flags);
  expect({ status, stderr }).toMatchObject({ status: 0 });
  const [headers, ...rows] = stdout
    .slice(1)
    .split("\r\n")
    .map((row) => row.split(","));
  return Object.assign((header) => rows.map((row) => row[headers.indexOf(header)]), { stderr });
}

test("1: the psi of a metric Shearwater export are converted, not relabelled", async () => {
  expect((await convert(shearwater([{}]), "-f", "shearwater"))("Tank 1 pressure (bar)")).toEqual(["206.84"]);
  expect((await convert(shearwater([{}]), "-p", "psi"))("Tank 1 pressure (psi)")).toEqual(["3000"]);
});

test("2: a 24-hour start fills the clock columns, even if its day and month are ambiguous", async () => {
  const column = await convert(shearwater([{}], "03/05/2025 13:41:04"));
  expect([column("Actual Time (text)"), column("AM/PM Indicator (text)")]).toEqual([["1:41"], ["pm"]]);
});

test("3: TRUE is true", async () => {
  expect((await convert(shearwater([{ "Gas Switch Needed": "TRUE" }])))("Gas Switch Needed")).toEqual([
    "TRUE",
  ]);
});

test("4: interpolation invents no gas, stop or limit", async () => {
  const deco = {
    "Fraction O2": 0.5,
    "Current NDL": 0,
    "First Stop Depth": 6,
    "First Stop Time": 4,
    "Time To Surface (min)": 9,
  };
  const column = await convert(shearwater([{}, deco]), "-i");
  const headers = [
    "Fraction O2 (text)",
    "Current NDL",
    "First Stop Depth",
    "First Stop Time",
    "Time To Surface",
  ];
  expect(headers.map((header) => [...new Set(column(header))].join())).toEqual([
    "21,50",
    "99,0",
    "0,6",
    "0,4",
    "0,9",
  ]);
});

test("5: a finished safety stop does not start again", async () => {
  const column = await convert(shearwater([{}, ...Array(6).fill({ Depth: 5 })]), "-s");
  expect(column("Safety Stop Timer (text)")).toEqual(["", "3:00", "2:00", "1:00", "", "", ""]);
});

test("6: deco shows though the NDL never reached 50", async () => {
  const column = await convert(shearwater([0, 12, 0].map((minutes) => ({ "Current NDL": minutes }))), "-t");
  expect(column("Deco Label (text)")).toEqual(["", "", "DECO"]);
});

test("7: a computer without cells shows no third cell", async () => {
  expect((await convert(shearwater([{}]), "-c"))("PPO2-3 (text)")).toEqual([""]);
  expect((await convert(shearwater([{ "External PPO2": "False" }]), "-c"))("PPO2-3 (text)")).toEqual(["0.7"]);
});

test("8: a Garmin dive has minutes, helium, every gas and a clock", async () => {
  const model = findModel("Garmin Descent Mk1");
  const device = await openDevice(model, await createEmulator(model, { transport: "usbstorage", dives: 12 }));
  const downloads = [];
  for await (const result of device.download()) downloads.push(result);
  await device.close();
  const {
    raw,
    dive: { gases, samples, start },
  } = downloads.find((result) => result.dive.gases.some(({ he }) => he > 0));

  const column = await convert(raw.data.slice(24), "-f", "garmin");
  const longest = (key) => Math.max(...samples.map((sample) => sample[key] ?? 0));
  const highest = (header) => Math.max(...column(header).map(Number));
  expect(longest("ndl") * longest("tts") * longest("stopTime")).toBeGreaterThan(0);
  expect(highest("Current NDL")).toBe(Math.floor(longest("ndl") / 60));
  expect(highest("Time To Surface")).toBe(Math.ceil(longest("tts") / 60));
  expect(highest("First Stop Time")).toBe(Math.ceil(longest("stopTime") / 60));
  expect(highest("Fraction He (text)")).toBe(Math.round(Math.max(...gases.map(({ he }) => he)) * 100));
  expect(new Set(column("Fraction O2 (text)")).size).toBeGreaterThan(1);
  expect(column("Actual Time (text)")[0]).toContain(start.slice(13, 16));
});

test("9: a DL7 file keeps its units, times, gas and later dives, with bare CR line ends", async () => {
  const profile = (number, row) => [
    `ZDH|${number}|${number}|I|Q5S|2026050${number}100000|`,
    "ZDP{",
    row,
    "ZDP}",
    "ZDT|",
  ];
  const lines = [
    "ZRH|^~<>{}|||FSWG|ThFt|F|PSIA|CF|",
    ...profile(1, "|0.0|1|1|"),
    ...profile(2, "|0.083|30.5|2.32|||||77.6||2800|"),
  ];
  const column = await convert(lines.join("\r"), "-f", "DL7", "--dives", "2");
  const headers = [
    "Time (s)",
    "Actual Depth (ft)",
    "Tank 1 pressure (psi)",
    "Water Temp (°F)",
    "Gas Mixture (text)",
    "Current Circuit Mode",
  ];
  expect(headers.flatMap((header) => column(header))).toEqual(["5", "-30.5", "2800", "78", "Nx32", "1"]);
});

test("10: a shallow depth keeps its sign, zero has none, and an unreadable number is not 0", async () => {
  const column = await convert(shearwater([{ Depth: 0.5, "Current NDL": "x" }, { Depth: 0.004 }]));
  expect(column("Actual Depth (m)")).toEqual(["-0.5", "0"]);
  expect(column("Current NDL")).toEqual(["", "99"]);
  expect(column.stderr).toContain('Current NDL holds "x"');
});

test("11: a failure leaves the output file as it was", async () => {
  const path = scratchFolder();
  writeFileSync(path("out.csv"), "earlier");
  for (const file of ["not a log", shearwater([{}])]) {
    writeFileSync(path("dive"), file);
    expect((await dive("telemetry", path("dive"), "-i", "-o", path("out.csv"))).status).toBe(1);
    expect(readFileSync(path("out.csv"), "utf8")).toBe("earlier");
  }
});
