import {
  Depth,
  type Dive,
  type DiveEvent,
  Duration,
  gasName,
  Mass,
  Pressure,
  type Recording,
  summarizeDive,
  Temperature,
  type UnitSystem,
  Volume,
} from "@dive/core";
import { ifKnown } from "./dive-table.js";
import { formatTable } from "./table.js";
import { oneLine } from "./terminal.js";

/** A label and its value. One without a value is not shown. */
export type Fact = readonly [label: string, value: string | number | undefined];

const joined = (parts: readonly (string | undefined)[] | undefined, separator = ", ") =>
  parts?.filter(Boolean).join(separator);
const clock = (seconds: number) => Duration.fromSeconds(seconds).format();

function zoneName(offset: number): string {
  return `UTC${offset < 0 ? "-" : "+"}${clock(Math.abs(offset) / 60)}`;
}

function computerName({ computer }: Recording): string | undefined {
  const serial = ifKnown(computer?.serial, (text) => `serial ${text}`);
  const firmware = ifKnown(computer?.firmware, (text) => `firmware ${text}`);
  return joined([joined([computer?.vendor, computer?.product], " "), serial, firmware]);
}

export function diveFacts(dive: Dive, units: UnitSystem): Fact[] {
  const summary = summarizeDive(dive);
  const { site } = dive;
  const depth = (meters?: number) => ifKnown(meters, (value) => Depth.fromMeters(value).format(units));
  const degrees = (celsius?: number) =>
    ifKnown(celsius, (value) => Temperature.fromCelsius(value).format(units));
  const pressure = (bar?: number) => ifKnown(bar, (value) => Pressure.fromBar(value).format(units));
  const mass = (kilograms?: number) => ifKnown(kilograms, (value) => Mass.fromKilograms(value).format(units));
  const tanks = dive.tanks.map((tank, index): Fact => {
    const use = summary.tanks[index];
    const size = ifKnown(tank.volume, (liters) => Volume.fromLiters(liters).format());
    const pressures = joined([pressure(use?.startPressure), pressure(use?.endPressure)], " to ");
    return [
      `Tank ${index + 1}`,
      joined([tank.name, size, ifKnown(dive.gases[tank.gas ?? -1], gasName), tank.use, pressures]),
    ];
  });
  return [
    ["Dive", joined([dive.number?.toString(), `id ${dive.id}`])],
    ["Start", joined([dive.start?.replace("T", " "), ifKnown(dive.utcOffset, zoneName)], " ")],
    ["Site", joined([site?.name, site?.location, site?.country])],
    ["Position", joined([site?.latitude?.toFixed(5), site?.longitude?.toFixed(5)])],
    ["Trip", dive.trip?.name],
    ["Time", ifKnown(summary.duration, clock)],
    ["Depth", joined([depth(summary.maxDepth), ifKnown(depth(summary.avgDepth), (text) => `mean ${text}`)])],
    ["Water", degrees(summary.minTemperature)],
    ["Air", degrees(dive.airTemperature)],
    ["Mode", dive.mode],
    ["Gases", joined(dive.gases.map((gas) => joined([gasName(gas), gas.use], " ")))],
    ...tanks,
    ["SAC", ifKnown(summary.sac, (liters) => `${Volume.fromLiters(liters).format(units)}/min`)],
    ["Buddies", joined(dive.buddies)],
    ["Divemaster", dive.divemaster],
    ["Rating", ifKnown(dive.rating, (stars) => `${stars} of 5`)],
    ["Tags", joined(dive.tags)],
    ["Suit", dive.suit],
    ["Weights", joined(dive.weights?.map((weight) => joined([weight.name, mass(weight.mass)], " ")))],
    ...[dive, ...(dive.otherRecordings ?? [])].map(
      (recording): Fact => ["Computer", computerName(recording)],
    ),
    ...Object.entries(dive.fields),
  ];
}

export function formatFacts(facts: readonly Fact[]): string {
  const known = facts.filter(([, value]) => value !== undefined && value !== "");
  const width = known.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  return known.map(([label, value]) => oneLine(`${label.padEnd(width)}  ${value}`)).join("\n");
}

export function formatEvents(events: readonly DiveEvent[]): string | undefined {
  if (events.length === 0) return undefined;
  return formatTable(
    [
      { title: "At", align: "right", cell: ({ time }) => clock(time) },
      {
        title: "Event",
        cell: ({ name, phase }) => joined([name, phase === "end" ? "ends" : undefined], " "),
      },
      { title: "Severity", cell: ({ severity }) => severity },
    ],
    events,
  );
}
