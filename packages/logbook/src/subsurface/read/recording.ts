import { type Computer, omitAbsent, type Recording, type Seconds } from "@dive/core";
import { ifFilled, ifKnown, ifPositive, parseDecimal } from "../../format/values.js";
import { keep } from "../kept.js";
import { EXTRA_KEYS, splitModel } from "../vocabulary.js";
import type { Cylinders } from "./cylinders.js";
import type { Element } from "./element.js";
import { readEvents, readMode } from "./events.js";
import { readSamples } from "./samples.js";

/** A computer's `<extradata>`. A key that comes again gets a number. */
export function readExtraData(computer: Element): Map<string, string> {
  const data = new Map<string, string>();
  const counts = new Map<string, number>();
  for (const element of computer.all("extradata")) {
    const [key, value] = [element.text("key"), element.text("value")];
    if (key === undefined || value === undefined || data.get(key) === value) continue;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    data.set(count === 1 ? key : `${key} (${count})`, value);
  }
  return data;
}

/** Removes a value that has a property of its own in the model. */
export function takeExtra(data: Map<string, string>, key: string): string | undefined {
  const value = data.get(key);
  data.delete(key);
  return value;
}

export function takeUtcOffset(data: Map<string, string>): Seconds | undefined {
  const seconds = parseDecimal(data.get(EXTRA_KEYS.utcOffset) ?? "");
  if (seconds !== undefined) data.delete(EXTRA_KEYS.utcOffset);
  return seconds;
}

function readComputer(element: Element, data: Map<string, string>, settings?: Element): Computer | undefined {
  return ifFilled(
    omitAbsent({
      ...splitModel(element.text("model")),
      serial: takeExtra(data, EXTRA_KEYS.serial) ?? settings?.text("serial"),
      firmware:
        takeExtra(data, EXTRA_KEYS.firmware) ?? takeExtra(data, "Firmware") ?? settings?.text("firmware"),
      fingerprint: takeExtra(data, EXTRA_KEYS.fingerprint),
    }),
  );
}

/** Reads a `<divecomputer>`, or a `<dive>` of version 1, which holds the same things itself. */
export function readRecording(
  element: Element,
  data: Map<string, string>,
  cylinders: Cylinders,
  devices: ReadonlyMap<string, Element>,
): Recording {
  const profile = readSamples(element, cylinders);
  const { samples, events } = readEvents(element, cylinders, profile);
  // Old files mark a rebreather dive only by a setpoint at its start.
  const startsWithSetpoint = events.some(
    ({ time, type, value }) => time === 0 && type === "setpoint" && value,
  );
  const mode = readMode(element, "dctype") ?? (startsWithSetpoint ? "ccr" : "oc");

  const [first] = profile;
  const hasFirstGas = samples.some(({ time, gas }) => gas !== undefined && time <= (first?.time ?? 0));
  const firstGas = cylinders.firstGas(mode === "ccr");
  if (first && !hasFirstGas && firstGas !== undefined) first.gas = firstGas;

  const [depth, temperature] = [element.first("depth"), element.first("temperature")];
  const computer = readComputer(
    element,
    data,
    ifKnown(element.text("deviceid"), (id) => devices.get(id)),
  );
  const units = takeExtra(data, EXTRA_KEYS.displayUnits);
  const kept = keep("divecomputer", { ...element.attributes, surfacetime: element.text("surfacetime") });
  return omitAbsent({
    duration: ifPositive(element.seconds("duration")),
    maxDepth: ifPositive(depth?.number("max", "m")),
    avgDepth: ifPositive(depth?.number("mean", "m")),
    mode,
    minTemperature: temperature?.number("water", "C"),
    airTemperature: temperature?.number("air", "C"),
    surfacePressure: ifPositive(element.first("surface")?.number("pressure", "bar")),
    waterDensity: ifPositive(element.first("water")?.number("salinity", "g/l")),
    displayUnits: units === "metric" || units === "imperial" ? units : undefined,
    samples,
    events,
    fields: Object.fromEntries([...data, ...kept]),
    computer,
  });
}
