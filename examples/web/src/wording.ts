import { type Dive, type Seconds, type WallClock, wallClockToSeconds } from "@dive/core";
import type { MergeReport } from "@dive/logbook";

// A wall clock is the time at the dive site, so the browser's own zone must not shift it.
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeZone: "UTC" });
const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: "short", timeZone: "UTC" });

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function startText(start?: WallClock): string {
  if (start === undefined) return "No date";
  const moment = wallClockToSeconds(start) * 1000;
  return `${DAY.format(moment)} · ${TIME.format(moment)}`;
}

export function minutesText(seconds: Seconds): string {
  return seconds < 120 ? `${Math.round(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

export function computerName({ computer }: Dive): string {
  return [computer?.vendor, computer?.product].filter(Boolean).join(" ");
}

export function diveTitle(dive: Dive): string {
  return dive.site?.name ?? dive.site?.location ?? "Unnamed site";
}

export function describeMerge({ added, updated, unchanged }: MergeReport): string {
  const parts = [
    added.length > 0 ? `Added ${counted(added.length, "dive")}.` : "No new dives.",
    updated.length > 0 && `Completed ${counted(updated.length, "known dive")}.`,
    unchanged.length > 0 && `Already in the logbook: ${unchanged.length}.`,
  ];
  return parts.filter(Boolean).join(" ");
}
