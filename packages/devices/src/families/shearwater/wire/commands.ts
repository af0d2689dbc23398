import { DiveError } from "@dive/core";
import { concatBytes, expectBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { prepareLine } from "../../../backend/line.js";
import type { HostTime, Link } from "../../../backend/session.js";
import type { Layout } from "../models.js";
import { Channel, HOST } from "./channel.js";

export const COMMAND = { read: 0x22, write: 0x2e, begin: 0x35, block: 0x36, end: 0x37 } as const;
/** Added to a command in its answer. */
export const ACCEPTED = 0x40;
export const REFUSED = 0x7f;

export const IDENTIFIER = {
  serial: 0x8010,
  firmware: 0x8011,
  logFormat: 0x8021,
  hardware: 0x8050,
  model: 0x8060,
  leave: 0x9020,
  localTime: 0x9030,
  utcTime: 0x9031,
  utcOffset: 0x9032,
  daylightSaving: 0x9033,
} as const;

export const ADVICE = "Is it in Bluetooth mode?";

export const identifierBytes = (identifier: number) => [identifier >> 8, identifier & 0xff];

export function openLine(link: Link): Promise<void> {
  return prepareLine(link, { baudRate: 115_200, timeout: 3000, settlingTime: 300 });
}

/** One exchange. The answer must repeat `echoed`; what follows that is returned. */
export async function request(
  link: Link,
  command: number,
  echoed: readonly number[],
  rest: ArrayLike<number> = [],
): Promise<Uint8Array> {
  const channel = new Channel(link, HOST);
  await channel.send(concatBytes([[command], echoed, rest]));
  const answer = await channel.receive();
  if (answer[0] === REFUSED) {
    throw new DiveError(
      "refused",
      `It refused command ${command.toString(16)} with code ${answer[2]?.toString(16)}`,
    );
  }
  expectBytes(answer, [command + ACCEPTED, ...echoed], "the start of the answer");
  return answer.subarray(1 + echoed.length);
}

export async function readIdentifier(link: Link, name: keyof typeof IDENTIFIER): Promise<ByteReader> {
  const value = await request(link, COMMAND.read, identifierBytes(IDENTIFIER[name]));
  return new ByteReader(value, `answer to the ${name} request`, "protocol");
}

export async function setClock(link: Link, { hasTimeZone }: Layout, time: HostTime): Promise<void> {
  const { unixTime, utcOffset } = time;
  const values: [number, number][] = hasTimeZone
    ? [
        [IDENTIFIER.utcTime, unixTime],
        [IDENTIFIER.utcOffset, utcOffset / 60],
        // The offset includes it.
        [IDENTIFIER.daylightSaving, 0],
      ]
    : [[IDENTIFIER.localTime, unixTime + utcOffset]];
  for (const [identifier, value] of values) {
    const bytes = new ByteWriter(4).u32be(0, value).data;
    const write = () => request(link, COMMAND.write, identifierBytes(identifier), bytes);
    await link.retry("the request to set the clock", write, { advice: ADVICE });
  }
}
