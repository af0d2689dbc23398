import {
  Depth,
  type Dive,
  Duration,
  gasName,
  omitAbsent,
  summarizeDive,
  Temperature,
  type UnitSystem,
} from "@dive/core";
import { listNumbers } from "../input/select-dives.js";
import { formatTable } from "./table.js";

/** Applies `format` to a value that may be unknown. */
export function ifKnown<Value, Text>(
  value: Value | undefined,
  format: (value: Value) => Text,
): Text | undefined {
  return value === undefined ? undefined : format(value);
}

/** What a list shows of each dive, in the model's units. */
export function diveRows(dives: readonly Dive[]) {
  const numbers = listNumbers(dives);
  return dives.map((dive, index) => {
    const { duration, maxDepth, minTemperature } = summarizeDive(dive);
    const { id, start, utcOffset, mode, gases, site } = dive;
    return omitAbsent({
      id,
      number: numbers[index],
      start,
      utcOffset,
      duration,
      maxDepth,
      minTemperature,
      mode,
      gases,
      site,
    });
  });
}

export function formatDiveTable(rows: ReturnType<typeof diveRows>, units: UnitSystem): string {
  return formatTable(
    [
      { title: "#", align: "right", cell: ({ number }) => number },
      { title: "Start", cell: ({ start }) => start?.slice(0, 16).replace("T", " ") },
      {
        title: "Time",
        align: "right",
        cell: ({ duration }) => ifKnown(duration, (seconds) => Duration.fromSeconds(seconds).format()),
      },
      {
        title: "Depth",
        align: "right",
        cell: ({ maxDepth }) => ifKnown(maxDepth, (meters) => Depth.fromMeters(meters).format(units)),
      },
      {
        title: "Water",
        align: "right",
        cell: (row) =>
          ifKnown(row.minTemperature, (celsius) => Temperature.fromCelsius(celsius).format(units)),
      },
      { title: "Mode", cell: ({ mode }) => mode },
      { title: "Gases", cell: ({ gases }) => [...new Set(gases.map(gasName))].join(", ") },
      { title: "Site", cell: ({ site }) => site?.name },
      { title: "Id", cell: ({ id }) => id },
    ],
    rows,
  );
}
