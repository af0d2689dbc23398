import { DiveError } from "@dive/core";
import { damagedEntry } from "../../backend/failures.js";
import type { DiveEntry, Link, Session } from "../../backend/session.js";
import { Channel } from "./channel.js";
import { type DiveLine, findDiveLine, quote, readLines, toDiveLine } from "./lines.js";

const TIMEOUT = 4000;
const ADVICE = "Is it awake and within reach?";

async function fetchDive(channel: Channel, { number, fingerprint }: DiveLine): Promise<Uint8Array> {
  const data = await channel.getFile("dlget", number, number + 1);
  const sent = findDiveLine(data);
  // Under the listed fingerprint, anything else would pass for this dive in every later download.
  if (sent?.fingerprint === fingerprint) return data;
  throw new DiveError(
    "protocol",
    `Expected dive ${number} as listed, got ${sent ? "another" : "a file without it"}`,
  );
}

interface Listed {
  readonly dive: DiveLine;
  /** Absent until its `enddive` line. */
  end?: { readonly seconds?: number };
}

function entryOf(channel: Channel, { dive, end }: Listed): DiveEntry {
  const { number, fingerprint } = dive;
  // It may yet be continued, and once delivered it would not be asked for again.
  if (!end) return damagedEntry(`Dive ${number} is unfinished on the computer`, fingerprint);
  return { fingerprint, size: end.seconds, fetch: () => fetchDive(channel, dive) };
}

function readList(channel: Channel, list: Uint8Array): DiveEntry[] {
  const listed: Listed[] = [];
  const faults: DiveEntry[] = [];
  let current: Listed | undefined;
  let isComplete = false;
  for (const { kind, text, numbers } of readLines(list)) {
    if (kind === "dive") {
      current = numbers && { dive: toDiveLine(numbers) };
      if (current) listed.push(current);
      else faults.push(damagedEntry(`The dive list has a line that cannot be read: ${quote(text)}`));
    } else if (kind === "enddive" && current) {
      current.end ??= { seconds: numbers?.[1] };
    } else if (kind === "endlog") {
      isComplete = true;
    }
  }
  if (!isComplete) faults.push(damagedEntry("The dive list breaks off, so the newest dives may be missing"));
  listed.sort((first, second) => second.dive.number - first.dive.number);
  // Faults come first, so that stopping at a fingerprint cannot hide them.
  return [...faults, ...listed.map((item) => entryOf(channel, item))];
}

async function readFirmware(channel: Channel): Promise<string> {
  const value = await channel.ask("version");
  const firmware = /^\d+\.\d+/.exec(value)?.[0];
  if (firmware) return firmware;
  throw new DiveError("protocol", `Expected a firmware version such as 1.1, got ${quote(value)}`);
}

export async function connect(link: Link): Promise<Session> {
  link.setTimeout(TIMEOUT);
  await link.purge();
  const channel = new Channel(link);
  const recover = () => channel.cancelTransfer();
  const firmware = await link.retry("the version request", () => readFirmware(channel), { advice: ADVICE });
  return {
    identity: { firmware },
    async listDives() {
      return readList(
        channel,
        await link.retry("the list request", () => channel.getFile("dllist"), { recover }),
      );
    },
    recover,
    async syncTime({ unixTime, utcOffset }) {
      // In spite of the command's name, the clock holds local time.
      await link.retry("the clock command", () => channel.ask("utc", Math.floor(unixTime + utcOffset)));
    },
    close: recover,
  };
}
