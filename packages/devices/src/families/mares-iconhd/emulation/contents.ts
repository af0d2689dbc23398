import { DiveError } from "@dive/core";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { ringDistance, ringWrite } from "../../../backend/ring-buffer.js";
import type { MemoryImage } from "../../../backend/session.js";
import { type EmulatorContents, type EmulatorLink, imagePart } from "../../../emulator/family-emulator.js";
import { type MaresSpec, type Memory, OBJECT_MEMORY_SIZE, type RingStorage } from "../models.js";
import { HEADER, headerSizeOf } from "../objects/format.js";
import { SERIAL_DIGITS } from "../objects/logbook.js";
import { ADDRESS } from "../wire/commands.js";
import { FIRST_DIVE, OBJECT, type ObjectId } from "../wire/objects.js";

/** What a device has to offer. `undefined` is met with silence. */
export interface Contents {
  readonly flashSize?: number;
  read(address: number, size: number): Uint8Array | undefined;
  object?(index: number, subIndex: number): Uint8Array | undefined;
}

const SERIAL_NUMBER = 49_321;
/** The oldest dive starts so far before the ring's end, so that the dives wrap round. */
const WRAP_AFTER = 3000;

function fillRing({ size, ring }: Memory, dives: readonly Uint8Array[]) {
  if (dives.reduce((sum, { length }) => sum + length, 0) > ring.end - ring.begin) {
    throw new DiveError("limit", `${dives.length} dives do not fit the computer's memory`);
  }
  const memory = new ByteWriter(size, 0xff).u32le(ADDRESS.serial, SERIAL_NUMBER);
  const starts: number[] = [];
  let pointer = ring.end - WRAP_AFTER;
  for (const dive of dives.toReversed()) {
    starts.unshift(pointer);
    pointer = ringWrite(memory.data, ring, pointer, dive);
  }
  // Devices use both places in turn.
  if (dives.length > 0) memory.u32le(ADDRESS.writePointers[dives.length % 2] ?? 0, pointer);
  return { memory: memory.data, starts };
}

export function ringContents(
  link: EmulatorLink,
  { dives, image }: EmulatorContents<MaresSpec>,
  storage: RingStorage,
): Contents {
  const isSmall = image?.memory?.length === storage.memory.size;
  const layout = (isSmall ? undefined : storage.largerMemory) ?? storage.memory;
  const { memory, starts } = image
    ? { memory: imagePart(image, "memory", layout.size), starts: [] }
    : fillRing(layout, dives);
  /** Reads that hold nothing but samples of a refused dive. */
  const isRefused = (address: number, size: number) =>
    starts.some((start, index) => {
      const samplesSize = (dives[index]?.length ?? 0) - storage.format.layout.footerSize;
      return link.refusesDive(index) && ringDistance(layout.ring, start, address) + size <= samplesSize;
    });
  return {
    flashSize: layout === storage.largerMemory ? layout.size : undefined,
    read(address, size) {
      if (address + size > memory.length || (address >= layout.ring.begin && isRefused(address, size))) {
        return undefined;
      }
      return memory.subarray(address, address + size);
    },
  };
}

function divesOf(image: MemoryImage): Uint8Array[] {
  const count = Object.keys(image).filter((part) => part.startsWith("dive")).length;
  return Array.from({ length: count }, (_, index) => imagePart(image, `dive${index}`));
}

export function objectContents(link: EmulatorLink, contents: EmulatorContents<MaresSpec>): Contents {
  const { spec, image } = contents;
  const dives = image ? divesOf(image) : contents.dives;
  const memory = image && imagePart(image, "memory", OBJECT_MEMORY_SIZE);
  const digits = String(SERIAL_NUMBER).padStart(SERIAL_DIGITS.size, "0");
  const facts: [ObjectId, Uint8Array][] = [
    [OBJECT.model, new ByteWriter(4).u32le(0, spec.model).data],
    [OBJECT.serial, new TextEncoder().encode(`${"0".repeat(SERIAL_DIGITS.offset)}${digits}`)],
    [OBJECT.diveCount, new ByteWriter(2).u16le(0, dives.length).data],
  ];

  function diveObject(number: number, subIndex: number): Uint8Array | undefined {
    const dive = dives[number];
    if (!dive || link.refusesDive(number)) return undefined;
    const headerSize = dive.length > HEADER.format ? headerSizeOf(new ByteReader(dive, "dive")) : dive.length;
    if (subIndex === OBJECT.header(number).subIndex) return dive.subarray(0, headerSize);
    return subIndex === OBJECT.profile(number).subIndex ? dive.subarray(headerSize) : undefined;
  }

  return {
    read(address, size) {
      if (address + size > OBJECT_MEMORY_SIZE) return undefined;
      return memory?.subarray(address, address + size) ?? new Uint8Array(size).fill(0xff);
    },
    object: (index, subIndex) =>
      facts.find(([id]) => id.index === index && id.subIndex === subIndex)?.[1] ??
      diveObject(index - FIRST_DIVE, subIndex),
  };
}
