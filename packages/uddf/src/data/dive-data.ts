import { type Dive, isDiveError, omitAbsent } from "@dive/core";
import { isFields } from "../document/values.js";
import type { Reading } from "../read/element/standard.js";
import { restoreEvents, storeEvents } from "./events.js";
import { DIVE_DATA_VERSION, type DiveData, damaged } from "./instruction.js";
import {
  type Renumbering,
  restoreComputer,
  restoreRecording,
  storeComputer,
  storeRecording,
} from "./recordings.js";
import { isSame, ownValue } from "./same.js";
import { applyTable, samplesOfRows, tabulate } from "./sample-table.js";
import { DIVE, findMisfit } from "./shape.js";

type Draft = Record<string, unknown>;

const PATH = /^([a-z]\w*)(?:(?:\.(\d+))?\.([a-z]\w*))?$/i;
const NOT_SET = /* @__PURE__ */ new Set(["id", "samples", "events"]);

function tankKeys({ cylinders }: Reading): string[] {
  return cylinders.sources.map(({ equipmentId, curves }) => equipmentId ?? curves[0]?.trim() ?? "");
}

/** Lists, by path, each wanted value that differs from what was read, and what was read in its place. */
function compare(read: Draft, wanted: Draft): { set: Draft; was: Draft } {
  const set: Draft = {};
  const was: Draft = {};
  const compareKeys = (before: Draft, after: Draft, path: string) => {
    for (const key of new Set([...Object.keys(after), ...Object.keys(before)])) {
      if (path === "" && NOT_SET.has(key)) continue;
      compareValues(ownValue(before, key), ownValue(after, key), path + key);
    }
  };
  const compareValues = (before: unknown, after: unknown, path: string) => {
    if (isSame(before, after)) return;
    if (
      /^(?:gases|tanks)$/.test(path) &&
      Array.isArray(before) &&
      Array.isArray(after) &&
      before.length === after.length
    ) {
      for (const [index, item] of after.entries()) compareKeys(before[index], item, `${path}.${index}.`);
    } else if (/^(?:site|trip|computer)$/.test(path) && isFields(before) && isFields(after)) {
      compareKeys(before, after, `${path}.`);
    } else {
      set[path] = after ?? null;
      if (before !== undefined && path !== "fields") was[path] = before;
    }
  };
  compareKeys(read, wanted, "");
  return { set, was };
}

/** What must be stored for a dive, beyond what its standard elements are read as. */
export function makeDiveData(
  reading: Reading,
  wanted: Dive,
  header: Pick<DiveData, "id" | "foreign">,
): DiveData {
  const { dive: read, cylinders } = reading;
  const stored = {
    ...wanted,
    computer: storeComputer(wanted.computer),
    otherRecordings: wanted.otherRecordings?.map(storeRecording),
  };
  const { set, was } = compare({ ...read }, stored);
  const counts = (list: string) =>
    Object.keys(set).some((path) => path.startsWith(`${list}.`) || path === "otherRecordings");
  const samples = tabulate(read.samples, wanted.samples);
  return omitAbsent({
    v: DIVE_DATA_VERSION,
    ...header,
    gases: counts("gases") ? cylinders.mixIds : undefined,
    tanks: counts("tanks") ? tankKeys(reading) : undefined,
    set: Object.keys(set).length > 0 ? set : undefined,
    was: Object.keys(was).length > 0 ? was : undefined,
    events: storeEvents(read.events, wanted.events),
    samples: samples.times.length > 0 ? samples : undefined,
  });
}

/** Follows items by their ids. One whose id is gone keeps its place if the list is as long as it was. */
function follow(
  then: readonly string[] | undefined,
  now: readonly string[],
): (index: number) => number | undefined {
  const [before, places] = [new Set(then), new Map(now.map((key, index) => [key, index]))];
  return (index) => {
    const key = then?.[index];
    if (key === undefined || key === now[index]) return index;
    const renamed = then?.length === now.length && !before.has(now[index] ?? "");
    return places.get(key) ?? (renamed ? index : undefined);
  };
}

function parentOf(dive: Draft, name: string, index: string | undefined, renumbering: Renumbering): unknown {
  if (index === undefined) {
    // A computer's fingerprint and raw bytes outlast the loss of its link.
    if (name === "computer") dive.computer ??= {};
    return ownValue(dive, name);
  }
  const list = dive[name];
  if ((name !== "gases" && name !== "tanks") || !Array.isArray(list)) throw damaged(`at ${name}.${index}`);
  return list[renumbering[name](Number(index)) ?? -1];
}

function applyValues(dive: Draft, { set = {}, was = {} }: DiveData, renumbering: Renumbering): void {
  for (const [path, value] of Object.entries(set)) {
    const [, name, index, inner] = PATH.exec(path) ?? [];
    if (name === undefined || NOT_SET.has(name)) throw damaged(`at ${path.slice(0, 40)}`);
    const parent = inner === undefined ? dive : parentOf(dive, name, index, renumbering);
    if (!isFields(parent)) continue;
    const key = inner ?? name;
    const current = ownValue(parent, key);
    if (path === "computer" && isFields(current) && isFields(value)) dive.computer = { ...value, ...current };
    // Where the standard elements no longer read as they did, another program has edited them, and wins.
    else if (path !== "fields" && !isSame(current, ownValue(was, path))) continue;
    else if (value === null) delete (parent as Draft)[key];
    else (parent as Draft)[key] = value;
  }
}

function isDive(value: object): value is Dive {
  return findMisfit(value, DIVE) === undefined;
}

/** Completes a fresh reading, whose parts it changes in place. Gives an error if the data is damaged. */
export function applyDiveData(reading: Reading, data: DiveData): Dive | Error {
  const { samples, events } = reading.dive;
  const { mixIds } = reading.cylinders;
  const tanks = tankKeys(reading);
  const renumbering = { gases: follow(data.gases, mixIds), tanks: follow(data.tanks, tanks) };
  const moved = !isSame(data.gases ?? mixIds, mixIds) || !isSame(data.tanks ?? tanks, tanks);
  const dive: Draft = {
    ...reading.dive,
    samples: [],
    events: data.events ? restoreEvents(events, data.events) : events,
  };
  try {
    applyValues(dive, data, renumbering);
    if (dive.computer) dive.computer = restoreComputer(dive.computer);
    if (Array.isArray(dive.otherRecordings)) {
      dive.otherRecordings = dive.otherRecordings.map((stored) =>
        restoreRecording(stored, moved ? renumbering : undefined),
      );
    }
    if (data.samples) applyTable(samplesOfRows(samples, data.samples), data.samples);
  } catch (error) {
    if (isDiveError(error)) return error;
    throw error;
  }
  return isDive(dive) ? { ...dive, samples } : damaged(`at ${findMisfit(dive, DIVE)?.path.slice(1)}`);
}
