import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { type FlashFormat, flashFormat, HEADER } from "./format.js";

/** Set in the first word of an event, and clear in a sample's. */
export const IS_EVENT = 0x8000;
/** The type and a time stamp. */
export const EVENT_HEAD = 6;
/** The types of event that have data. */
export const EVENT = { stop: 5, gas: 7, setpoint: 8, pressure: 15, transmitters: 16 } as const;

export function eventDataSize(type: number, { pressureSize }: FlashFormat): number {
  if (type === EVENT.stop || type === EVENT.gas) return 2;
  if (type === EVENT.setpoint) return 1;
  if (type === EVENT.pressure) return pressureSize;
  return type === EVENT.transmitters ? 22 : 0;
}

export interface RecordVisitor {
  sample(offset: number): void;
  /** `offset` is that of the event's data. */
  event(type: number, offset: number): void;
}

/** Goes through a raw dive's profile as far as its header's counts allow. Returns the offset of its end. */
export function walkRecords(data: ByteReader, headerSize: number, visitor?: RecordVisitor): number {
  const format = flashFormat(data.u32le(HEADER.version));
  let samplesLeft = data.u32le(HEADER.sampleCount);
  let eventsLeft = data.u32le(HEADER.eventCount);
  let offset = headerSize;
  while (offset + 2 <= data.length) {
    const word = data.u16le(offset);
    const isEvent = word >= IS_EVENT;
    if ((isEvent ? eventsLeft-- : samplesLeft--) === 0) break;
    const size = isEvent ? EVENT_HEAD + eventDataSize(word - IS_EVENT, format) : format.sampleSize;
    data.require(offset, size);
    if (isEvent) visitor?.event(word - IS_EVENT, offset + EVENT_HEAD);
    else visitor?.sample(offset);
    offset += size;
  }
  return offset;
}
