import type { Sample, TankPressure } from "@dive/core";
import { byTime, type Draft, ifKnown, ifPositive, setKnown } from "../../format/values.js";
import type { Cylinders } from "./cylinders.js";
import type { Element } from "./element.js";

const CELLS = ["sensor1", "sensor2", "sensor3", "sensor4", "sensor5", "sensor6"];

/** Cells are written one by one as they change, and the model lists them together. */
function cellReader(): (element: Element) => number[] | undefined {
  const cells: number[] = [];
  return (element) => {
    let changed = false;
    for (const [index, name] of CELLS.entries()) {
      const ppO2 = element.number(name, "bar");
      if (ppO2 === undefined) continue;
      // Subsurface leaves out a cell that reads 0.
      while (cells.length < index) cells.push(0);
      cells[index] = ppO2;
      changed = true;
    }
    return changed ? [...cells] : undefined;
  };
}

/** The three attributes of a stop change one by one too. A stop outside decompression is a safety stop. */
function stopReader(): (element: Element, sample: Draft<Sample>) => void {
  let depth: number | undefined;
  let time: number | undefined;
  let inDeco = false;
  return (element, sample) => {
    const [newDepth, newTime, flag] = [
      element.number("stopdepth", "m"),
      element.seconds("stoptime"),
      element.number("in_deco"),
    ];
    if (newDepth === undefined && newTime === undefined && flag === undefined) return;
    depth = newDepth ?? depth;
    time = newTime ?? time;
    inDeco = flag === undefined ? inDeco : flag !== 0;
    setKnown(sample, "stopDepth", depth);
    setKnown(sample, "stopTime", time);
    if (!inDeco && (depth ?? time)) sample.stopKind = "safety";
  };
}

function pressureReader(
  computer: Element,
  cylinders: Cylinders,
): (element: Element) => TankPressure[] | undefined {
  const tankOf = cylinders.sensorsOf(computer);
  const oxygen = cylinders.tanks.findLastIndex(({ use }) => use === "oxygen");
  // Old files have `pressure` for the cylinder that `sensor` last named, and `o2pressure`.
  let current = oxygen === 0 && cylinders.listed > 1 ? 1 : 0;
  const sensorOf = (name: string) => {
    if (name === "o2pressure") return oxygen >= 0 ? oxygen : 1;
    if (name === "pressure") return current;
    return /^pressure\d+$/.test(name) ? Number(name.slice("pressure".length)) : undefined;
  };
  return (element) => {
    current = element.number("sensor") ?? element.number("cylinderindex") ?? current;
    let pressures: TankPressure[] | undefined;
    for (const name in element.attributes) {
      const sensor = sensorOf(name);
      const pressure = sensor === undefined ? undefined : ifPositive(element.number(name, "bar"));
      if (sensor === undefined || pressure === undefined) continue;
      pressures ??= [];
      pressures.push({ tank: tankOf(sensor), pressure });
    }
    return pressures;
  };
}

export function readSamples(computer: Element, cylinders: Cylinders): Draft<Sample>[] {
  const [readCells, readStop, readPressures] = [
    cellReader(),
    stopReader(),
    pressureReader(computer, cylinders),
  ];
  const samples: Draft<Sample>[] = [];
  for (const element of computer.all("sample")) {
    const time = element.seconds("time");
    if (time === undefined) {
      element.source.warn("skipped-row", "A <sample> has no time. It is left out", element.line);
      continue;
    }
    const sample: Draft<Sample> = { time };
    setKnown(sample, "depth", element.number("depth", "m"));
    setKnown(sample, "temperature", element.number("temp", "C"));
    setKnown(sample, "pressures", readPressures(element));
    setKnown(
      sample,
      "gas",
      ifKnown(element.number("cylinderindex"), (index) => cylinders.tanks[index]?.gas),
    );
    setKnown(sample, "setpoint", element.number("po2", "bar"));
    setKnown(sample, "ppO2", element.number("dc_supplied_ppo2", "bar"));
    setKnown(sample, "cells", readCells(element));
    setKnown(
      sample,
      "cns",
      ifKnown(element.number("cns", "%"), (percent) => percent / 100),
    );
    setKnown(sample, "ndl", element.seconds("ndl"));
    setKnown(sample, "tts", element.seconds("tts"));
    setKnown(sample, "rbt", element.seconds("rbt"));
    setKnown(sample, "heartRate", element.number("heartbeat"));
    const bearing = element.number("bearing");
    if (bearing !== undefined && bearing >= 0) sample.bearing = bearing;
    readStop(element, sample);
    samples.push(sample);
  }
  return samples.sort(byTime);
}
