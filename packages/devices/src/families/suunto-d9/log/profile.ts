import type { Seconds } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import { type EventContext, Events } from "./events.js";

export const CHANNEL = { depth: 0x64, pressure: 0x68, temperature: 0x74 } as const;
export const DIVISORS = [1, 2, 4, 5, 10, 50, 100, 1000];
export const NO_PRESSURE = 0xffff;
const MOST_CHANNELS = 3;

interface Channel {
  readonly type: number;
  /** It is in every sample whose number this divides. */
  readonly period: number;
  readonly divisor: number;
}

function readChannels(data: ByteReader, offset: number): Channel[] {
  const count = data.u8(offset);
  if (count < 1 || count > MOST_CHANNELS)
    throw data.error(`has ${count} channels; expected 1 to ${MOST_CHANNELS}`);
  return Array.from({ length: count }, (_, index) => {
    const [type = 0, period = 0, scale = 0] = data.bytes(offset + 2 + 3 * index, 3);
    if (!Object.values<number>(CHANNEL).includes(type)) {
      throw data.error(`has a channel of the unknown type ${type.toString(16)}`);
    }
    return { type, period, divisor: DIVISORS[(scale >> 2) & 7] ?? 1 };
  });
}

export interface ProfileLayout extends EventContext {
  /** The offset of the channel description. */
  readonly channels: number;
  readonly interval: Seconds;
}

export function readProfile(data: ByteReader, fields: FieldCache, layout: ProfileLayout): void {
  const described = readChannels(data, layout.channels);
  const channels = described.filter(({ period }) => period > 0);
  // Such samples would take no bytes, and never end.
  if (channels.length === 0) throw data.error("records nothing: every channel has the period 0");
  const firstMarker = layout.channels + 5 + 3 * described.length;
  const events = new Events(data, fields, layout, data.u16le(firstMarker));
  let tank: number | undefined;

  for (let index = 0, offset = firstMarker + 2; offset < data.length; index++) {
    const sample = fields.addSample(index * layout.interval);
    for (const { type, period, divisor } of channels) {
      if (index % period !== 0) continue;
      if (type === CHANNEL.temperature) {
        sample.temperature = data.i8(offset++) / divisor;
        continue;
      }
      const word = data.u16le(offset);
      offset += 2;
      if (type === CHANNEL.depth) {
        sample.depth = word / divisor;
      } else if (word !== NO_PRESSURE) {
        tank ??= fields.addTank();
        fields.addPressure(sample, tank, word / divisor);
      }
    }
    if (index === 0) events.begin(sample);
    if (index + 1 === events.marker) offset = events.readBlock(offset, sample);
    events.markStop(sample);
  }
}
