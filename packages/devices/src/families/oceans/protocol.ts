import { DiveError } from "@dive/core";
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

function readList(channel: Channel, list: Uint8Array): DiveEntry[] {
  const finished: { dive: DiveLine; seconds?: number }[] = [];
  const unreadable: DiveEntry[] = [];
  let dive: DiveLine | undefined;
  for (const { kind, text, numbers } of readLines(list)) {
    if (kind === "dive") {
      dive = numbers && toDiveLine(numbers);
      if (dive) continue;
      const message = `The dive list has a line that cannot be read: ${quote(text)}`;
      unreadable.push({ fetch: () => Promise.reject(new DiveError("format", message)) });
    } else if (kind === "enddive" && dive) {
      finished.push({ dive, seconds: numbers?.[1] });
      dive = undefined;
    }
  }
  const entries = finished
    .sort((first, second) => second.dive.number - first.dive.number)
    .map(({ dive, seconds }) => ({
      fingerprint: dive.fingerprint,
      size: seconds,
      fetch: () => fetchDive(channel, dive),
    }));
  // Errors come first, so that stopping at a fingerprint cannot hide them.
  return [...unreadable, ...entries];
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
