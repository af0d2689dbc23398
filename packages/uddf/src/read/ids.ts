import { diveId } from "@dive/core";
import { type DiveData, parseDiveData } from "../data/instruction.js";
import type { UddfDive } from "../schema/elements.js";
import { startText } from "./element/start.js";
import { trimmed } from "./element/units.js";
import type { Quirks } from "./exporters.js";

/**
 * The id that a dive has unless an earlier one has it too. Other programs leave element ids out, repeat them, or
 * use the same few in every file, so for their dives the id also rests on what tells dives apart.
 */
export function baseId(
  element: UddfDive,
  data: DiveData | Error | undefined = parseDiveData(element.$data),
): string {
  const known = data instanceof Error ? undefined : data;
  const stated = known?.id ?? (data && !known?.foreign ? trimmed(element.id) : undefined);
  if (stated !== undefined) return stated;
  const { informationbeforedive: before, informationafterdive: after } = element;
  // Ids are stored by applications, so these parts must never change.
  return diveId(
    "uddf",
    element.id?.trim(),
    startText(element),
    before?.divenumber ?? element.divenumber,
    after?.greatestdepth ?? element.greatestdepth,
    after?.diveduration ?? element.diveduration,
    element.samples?.waypoint?.length,
  );
}

export function isStub(element: UddfDive, quirks: Quirks): boolean {
  if (!quirks.stubDives || element.$data !== undefined) return false;
  return startText(element) === undefined && !element.samples?.waypoint?.length;
}

/** Hands out ids, and adds `-2`, `-3` and so on to one that is taken. */
export class IdRegistry {
  /** For each id, the last number that was added to it. */
  private recent = new Map<string, number>();
  private earlier = new Map<string, number>();

  /** It remembers at least the last `capacity` ids. */
  constructor(private readonly capacity = Number.POSITIVE_INFINITY) {}

  claim(base: string): string {
    if (this.recent.size >= this.capacity) [this.earlier, this.recent] = [this.recent, new Map()];
    let count = this.countOf(base);
    let id = base;
    while (count > 0 && this.countOf(id) > 0) id = `${base}-${++count}`;
    this.remember(id, 1);
    if (count > 0) this.remember(base, count);
    return id;
  }

  private countOf(id: string): number {
    return this.recent.get(id) ?? this.earlier.get(id) ?? 0;
  }

  private remember(id: string, count: number): void {
    // A string cut from a file's text keeps all that text in memory, and a copy does not.
    this.recent.set(Number.isFinite(this.capacity) ? [...id].join("") : id, count);
  }
}
