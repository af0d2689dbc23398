import { omitAbsent, type Sample } from "@dive/core";
import { isFields } from "../document/values.js";
import { damaged, type Run, type SampleTable } from "./instruction.js";
import { isSame, ownValue } from "./same.js";
import { findMisfit, SAMPLE, type Shape } from "./shape.js";

type Row = Record<string, unknown>;

/** A sample by field name. Each value is checked against the model before it is stored in one. */
function toRow(sample: object | undefined): Row | undefined {
  return sample as Row | undefined;
}

/** Values by name and row, kept as runs so that a rare value costs no more than it holds. */
class Columns {
  private readonly columns = new Map<string, { runs: unknown[][]; next: number }>();

  add(name: string, row: number, value: unknown): void {
    const column = this.columns.get(name) ?? { runs: [], next: -1 };
    if (column.next < 0) this.columns.set(name, column);
    if (column.next === row) column.runs.at(-1)?.push(value);
    else column.runs.push([row, value]);
    column.next = row + 1;
  }

  toRuns(): Record<string, Run[]> | undefined {
    if (this.columns.size === 0) return undefined;
    return Object.fromEntries([...this.columns].map(([name, { runs }]) => [name, runs]));
  }
}

/** Gives a row for each sample of `wanted` that differs from its counterpart in `read`, or for every one. */
export function tabulate(read: readonly Sample[], wanted: readonly Sample[], everyRow = false): SampleTable {
  const times: number[] = [];
  const repeats: number[][] = [];
  const fixes: unknown[][] = [];
  const [values, extra] = [new Columns(), new Columns()];
  const seen = new Map<number, number>();
  read.forEach((sample, index) => {
    const [before, after] = [toRow(sample) ?? {}, toRow(wanted[index]) ?? {}];
    const row = times.length;
    let differs = everyRow;
    for (const field in after) {
      const value = after[field];
      if (isSame(before[field], value)) continue;
      differs = true;
      if (before[field] !== undefined) fixes.push([row, field, value ?? null, before[field]]);
      else if (field !== "extra" || !isFields(value) || isSame(value, {})) values.add(field, row, value);
      else for (const key in value) if (value[key] !== undefined) extra.add(key, row, value[key]);
    }
    for (const field in before) {
      if (field in after) continue;
      differs = true;
      fixes.push([row, field, null, before[field]]);
    }
    const earlier = seen.get(sample.time) ?? 0;
    seen.set(sample.time, earlier + 1);
    if (!differs) return;
    if (earlier > 0 && !everyRow) repeats.push([row, earlier]);
    times.push(sample.time);
  });
  return omitAbsent({
    times,
    repeats: repeats.length > 0 ? repeats : undefined,
    values: values.toRuns(),
    extra: extra.toRuns(),
    fixes: fixes.length > 0 ? fixes : undefined,
  });
}

/** Finds each row's sample by its time, since another program may have added or removed waypoints. */
export function samplesOfRows(
  samples: readonly Sample[],
  { times, repeats = [] }: SampleTable,
): readonly (Sample | undefined)[] {
  if (times.length === samples.length && samples.every(({ time }, row) => time === times[row]))
    return samples;
  const byTime = new Map<number, Sample[]>();
  for (const sample of samples) {
    if (!byTime.get(sample.time)?.push(sample)) byTime.set(sample.time, [sample]);
  }
  const earlier = new Map(repeats.map(([row, count]) => [row, count]));
  return times.map((time, row) => byTime.get(time)?.[earlier.get(row) ?? 0]);
}

function checked(value: unknown, shape: Shape, field: string): unknown {
  if (value === null || findMisfit(value, shape)) throw damaged(`at the samples' ${field}`);
  return value;
}

function shapeOf(field: string): Shape {
  if (field in Object.prototype) throw damaged(`at the samples' ${field}`);
  return field === "time" ? "number" : (SAMPLE[field] ?? "any");
}

function forEachCell(
  runs: readonly Run[],
  rows: readonly (Row | undefined)[],
  visit: (row: Row, value: unknown) => void,
): void {
  for (const run of runs) {
    const [first] = run;
    if (typeof first !== "number") throw damaged("at a run of sample values");
    for (let index = 1; index < run.length; index++) {
      const row = rows[first + index - 1];
      if (row) visit(row, run[index]);
    }
  }
}

/** Completes freshly read samples in place. What a waypoint states now, and did not then, stays. */
export function applyTable(samples: readonly (Sample | undefined)[], table: SampleTable): void {
  const rows = samples.map(toRow);
  for (const [field, runs] of Object.entries(table.values ?? {})) {
    const shape = shapeOf(field);
    forEachCell(runs, rows, (row, value) => {
      row[field] ??= checked(value, shape, field);
    });
  }
  for (const [key, runs] of Object.entries(table.extra ?? {})) {
    forEachCell(runs, rows, (row, value) => {
      checked(value, "scalar", "extra");
      // Assigning to __proto__ would be lost, while a computed key makes an ordinary property of it.
      if (isFields(row.extra) && key !== "__proto__") (row.extra as Row)[key] = value;
      else row.extra = { ...(row.extra as Row | undefined), [key]: value };
    });
  }
  for (const [index, field, value, was] of table.fixes ?? []) {
    if (typeof index !== "number" || typeof field !== "string") throw damaged("at a fix of a sample");
    const row = rows[index];
    if (!row || !isSame(ownValue(row, field), was)) continue;
    if (value === null && field !== "time") delete row[field];
    else row[field] = checked(value, shapeOf(field), field);
  }
}
