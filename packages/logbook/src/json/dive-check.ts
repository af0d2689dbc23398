import {
  type ClockPair,
  type Computer,
  type Conditions,
  type Dive,
  type DiveEvent,
  type DiveMode,
  diveId,
  type EventSeverity,
  type EventType,
  type Gas,
  type GasUse,
  omitAbsent,
  type Recording,
  type Sample,
  type Site,
  type Tank,
  type TankPressure,
  type Trip,
  type UnitSystem,
  type Weight,
} from "@dive/core";
import { fromHex } from "@dive/core/text";
import { type Moment, readMoment } from "../format/dates.js";
import {
  type Check,
  listOf,
  numberThat,
  objectOf,
  oneOf,
  optional,
  optionalListOf,
  type Place,
  recordOf,
  refuse,
  type Shape,
  text,
  textThat,
} from "./checks.js";

const anyNumber = numberThat(() => true, "a number");
const measure = optional(anyNumber);
const index = numberThat((value) => Number.isInteger(value) && value >= 0, "an index from 0");
const fraction = numberThat((value) => value >= 0 && value <= 1, "a fraction from 0 to 1");
const degrees = (limit: number) =>
  optional(numberThat((value) => Math.abs(value) <= limit, `degrees from -${limit} to ${limit}`));
const words = optional(text);
const moment: Check<Moment> = (value, place) =>
  readMoment(place.source, "The start", text(value, place)) ??
  refuse(value, place, "a time such as 2026-05-03T15:08:41");
const hex = textThat((value) => value.length % 2 === 0 && !/[^0-9a-f]/i.test(value), "pairs of hex digits");
const mode = optional(oneOf<DiveMode>({ oc: true, ccr: true, scr: true, gauge: true, freedive: true }));
const use = optional(oneOf<GasUse>({ diluent: true, oxygen: true, bailout: true, sidemount: true }));
const scalar: Check<string | number | boolean> = (value, place) =>
  typeof value === "string" || typeof value === "boolean" ? value : anyNumber(value, place);

const sample = objectOf<Sample>({
  time: anyNumber,
  depth: measure,
  temperature: measure,
  pressures: optionalListOf(objectOf<TankPressure>({ tank: index, pressure: anyNumber })),
  gas: optional(index),
  mode,
  setpoint: measure,
  ppO2: measure,
  cells: optionalListOf(anyNumber),
  cns: measure,
  ndl: measure,
  stopDepth: measure,
  stopTime: measure,
  stopKind: optional(oneOf({ safety: true, deep: true })),
  tts: measure,
  rbt: measure,
  gradientFactor: measure,
  heartRate: measure,
  bearing: measure,
  extra: optional(recordOf(scalar)),
});

const event = objectOf<DiveEvent>({
  time: anyNumber,
  name: text,
  severity: optional(oneOf<EventSeverity>({ state: true, info: true, warning: true, alarm: true })),
  type: optional(
    oneOf<EventType>({
      ascent: true,
      battery: true,
      bookmark: true,
      ceiling: true,
      deco: true,
      "deep-stop": true,
      depth: true,
      gas: true,
      mode: true,
      oxygen: true,
      ppo2: true,
      "safety-stop": true,
      sensor: true,
      setpoint: true,
      surface: true,
      tank: true,
      time: true,
      violation: true,
      workload: true,
    }),
  ),
  phase: optional(oneOf({ begin: true, end: true })),
  value: measure,
});

const computer = objectOf<Computer>({
  vendor: words,
  product: words,
  serial: words,
  firmware: words,
  fingerprint: words,
  raw: optional((value, place) => fromHex(hex(value, place))),
  clock: optional(objectOf<ClockPair>({ device: anyNumber, host: anyNumber, utcOffset: measure })),
});

const recordingShape = (): Shape<Recording> => ({
  duration: measure,
  maxDepth: measure,
  avgDepth: measure,
  mode,
  minTemperature: measure,
  maxTemperature: measure,
  airTemperature: measure,
  surfacePressure: measure,
  waterDensity: measure,
  displayUnits: optional(oneOf<UnitSystem>({ metric: true, imperial: true })),
  startOffset: measure,
  samples: listOf(sample),
  events: listOf(event),
  fields: recordOf(text),
  computer: optional(computer),
});

const dive = objectOf<Omit<Dive, "id" | "start"> & { readonly id?: string; readonly start?: Moment }>({
  id: optional(textThat((value) => value !== "", "an id")),
  number: measure,
  start: optional(moment),
  utcOffset: measure,
  site: optional(
    objectOf<Site>({
      name: words,
      latitude: degrees(90),
      longitude: degrees(180),
      location: words,
      country: words,
      notes: words,
    }),
  ),
  trip: optional(
    objectOf<Trip>({
      name: words,
      start: optional((value, place) => moment(value, place).start),
      notes: words,
    }),
  ),
  notes: words,
  buddies: optionalListOf(text),
  divemaster: words,
  rating: measure,
  visibility: measure,
  conditions: optional(
    objectOf<Conditions>({
      visibility: measure,
      waves: measure,
      current: measure,
      surge: measure,
      chill: measure,
    }),
  ),
  tags: optionalListOf(text),
  weights: optionalListOf(objectOf<Weight>({ mass: measure, name: words })),
  suit: words,
  gases: listOf(objectOf<Gas>({ o2: fraction, he: fraction, use })),
  tanks: listOf(
    objectOf<Tank>({
      name: words,
      volume: measure,
      workPressure: measure,
      startPressure: measure,
      endPressure: measure,
      gas: optional(index),
      use,
      transmitter: words,
    }),
  ),
  ...recordingShape(),
  otherRecordings: optionalListOf(objectOf(recordingShape())),
});

/** What no single value shows: that indexes point at something, mixes add up, and time runs forward. */
function checkRelations(
  { gases, tanks, samples, otherRecordings = [] }: Omit<Dive, "id">,
  place: Place,
): void {
  const refuseAt = (steps: Place["path"], value: number, expected: string) =>
    refuse(value, { ...place, path: [...place.path, ...steps] }, expected);
  const aGas = `an index into the dive's ${gases.length} gases`;
  const checkSamples = (profile: readonly Sample[], steps: Place["path"]) =>
    profile.forEach(({ time, gas, pressures = [] }, row) => {
      if (time < (profile[row - 1]?.time ?? time))
        refuseAt([...steps, row, "time"], time, "samples in order of time");
      if (gas !== undefined && gas >= gases.length) refuseAt([...steps, row, "gas"], gas, aGas);
      pressures.forEach(({ tank }, reading) => {
        if (tank < tanks.length) return;
        refuseAt(
          [...steps, row, "pressures", reading, "tank"],
          tank,
          `an index into the dive's ${tanks.length} tanks`,
        );
      });
    });

  gases.forEach(({ o2, he }, gas) => {
    if (o2 + he > 1.0005) refuseAt(["gases", gas, "he"], he, "oxygen and helium to add up to 1 at most");
  });
  tanks.forEach(({ gas }, tank) => {
    if (gas !== undefined && gas >= gases.length) refuseAt(["tanks", tank, "gas"], gas, aGas);
  });
  checkSamples(samples, ["samples"]);
  otherRecordings.forEach((other, recording) => {
    checkSamples(other.samples, ["otherRecordings", recording, "samples"]);
  });
}

/** Checks a dive that came from JSON. One without an id gets one. */
export const checkDive: Check<Dive> = (value, place) => {
  const written = dive(value, place);
  const checked = omitAbsent({
    ...written,
    start: written.start?.start,
    utcOffset: written.utcOffset ?? written.start?.utcOffset,
  });
  checkRelations(checked, place);
  return { id: checked.id ?? diveId("json", checked.start, checked.duration, checked.maxDepth), ...checked };
};
