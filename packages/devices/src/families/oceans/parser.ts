import { type DiveEvent, wallClockFromSeconds } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { FieldCache, SampleDraft } from "../../backend/field-cache.js";
import { type DiveLine, FLAG, findDiveLine, MODE, quote, readLines, toDiveLine } from "./lines.js";

/** Seconds, where no `divelog` line gives it. */
const DEFAULT_INTERVAL = 10;
/** Seconds at the surface within one dive. Each interval of them becomes a sample. */
const LONGEST_PAUSE = 86_400;
/** The last second of the year 9999. */
const LATEST_START = 253_402_300_799;

type FlagEvent = readonly [flag: number, event: Omit<DiveEvent, "time">];

/** Each sample with one of these flags has the event. */
const MOMENTS: readonly FlagEvent[] = [
  [FLAG.resumed, { name: "Dive resumed", severity: "state" }],
  [FLAG.pingSent, { name: "Buddy ping sent", severity: "info" }],
  [FLAG.pingReceived, { name: "Buddy ping received", severity: "info" }],
];
/** These begin and end with their flag. */
const CONDITIONS: readonly FlagEvent[] = [
  [FLAG.decoStop, { name: "Deco stop", severity: "info", type: "deco" }],
  [FLAG.safetyStop, { name: "Safety stop", severity: "info", type: "safety-stop" }],
  [FLAG.batteryLow, { name: "Low battery", severity: "warning", type: "battery" }],
  [FLAG.backlight, { name: "Backlight", severity: "state" }],
];

class Profile {
  interval = DEFAULT_INTERVAL;
  first?: SampleDraft;
  readonly #fields: FieldCache;
  #time = 0;
  #flags = 0;

  constructor(fields: FieldCache) {
    this.#fields = fields;
  }

  addSample(centimeters: number, temperature: number, flags: number): void {
    const sample = this.#addDepth(centimeters);
    const { time } = sample;
    sample.temperature = temperature;
    if (flags & FLAG.safetyStop && !(flags & FLAG.decoStop)) sample.stopKind = "safety";
    for (const [flag, event] of MOMENTS) {
      if (flags & flag) this.#fields.addEvent({ time, ...event });
    }
    for (const [flag, event] of CONDITIONS) {
      if ((flags ^ this.#flags) & flag)
        this.#fields.addEvent({ time, ...event, phase: flags & flag ? "begin" : "end" });
    }
    this.#flags = flags;
  }

  addPause(centimeters: number, seconds: number): void {
    for (let left = seconds; left >= this.interval; left -= this.interval) this.#addDepth(0);
    this.#addDepth(centimeters);
  }

  #addDepth(centimeters: number): SampleDraft {
    this.#time += this.interval;
    const sample = this.#fields.addSample(this.#time);
    sample.depth = centimeters / 100;
    this.first ??= sample;
    return sample;
  }
}

function describeDive({ number, mode, oxygen, start }: DiveLine, profile: Profile, fields: FieldCache): void {
  fields.set({
    number: number > 0 ? number : undefined,
    start: start > 0 && start <= LATEST_START ? wallClockFromSeconds(start) : undefined,
  });
  if (mode === MODE.freedive) fields.set({ mode: "freedive" });
  if (mode !== MODE.scuba) return;
  fields.set({ mode: "oc" });
  if (oxygen <= 0) return;
  const gas = fields.addGas({ o2: oxygen / 100, he: 0 });
  if (profile.first) profile.first.gas = gas;
}

export function fingerprint(data: ByteReader): string | undefined {
  return findDiveLine(data.data)?.fingerprint;
}

export function parse(data: ByteReader, fields: FieldCache): void {
  const profile = new Profile(fields);
  let dive: DiveLine | undefined;
  for (const { kind, text, numbers } of readLines(data.data)) {
    if (!numbers) throw data.error(`has a ${kind} line that cannot be read: ${quote(text)}`);
    const [first = 0, second = 0, third = 0] = numbers;
    if (kind === "sample") {
      profile.addSample(first, second, third);
    } else if (kind === "divelog") {
      if (first <= 0) throw data.error(`has a sample interval of ${first}`);
      profile.interval = first;
    } else if (kind === "dive") {
      dive = toDiveLine(numbers);
    } else if (kind === "continue") {
      if (second > LONGEST_PAUSE) throw data.error(`pauses for ${second} s; the limit is ${LONGEST_PAUSE}`);
      profile.addPause(first, second);
    } else if (kind === "enddive") {
      fields.set({
        maxDepth: first > 0 ? first / 100 : undefined,
        duration: second > 0 ? second : undefined,
      });
    }
  }
  if (!dive) throw data.error('has no "dive" line');
  describeDive(dive, profile, fields);
}
