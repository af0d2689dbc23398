import { DiveError, isDiveError } from "@dive/core";
import { splitBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { detectModel } from "../../backend/family.js";
import { readBlocks } from "../../backend/read-blocks.js";
import type { Link, ListOptions, MemoryImage, ReportProgress, Session } from "../../backend/session.js";
import { modelName } from "../../models/model.js";
import { readField } from "./bit-field.js";
import { lacksDecade } from "./log/dates.js";
import { findDives, isBlank, type Memory, readerOf, readLogbookRing } from "./logbook.js";
import { type DiveStore, type MemoryLayout, MODEL_NUMBER_OFFSET, PAGE } from "./models/memory-layouts.js";
import { matchVersion, type OceanicSpec } from "./models/spec.js";

export const SERIAL_DIGITS = 6;

/** A device in download mode. The three families differ only in how they get here and how they read. */
export interface AwakeDevice {
  readonly version?: Uint8Array;
  readonly layout: MemoryLayout;
  /** Reads a block of the layout's read size. */
  readBlock(address: number): Promise<Uint8Array>;
  /** A view of the memory that has nothing cached. */
  openMemory(): Memory;
  /** Where the logbook is not in the memory: its entries in a row, oldest first. */
  askForLogbook?(memory: Memory, store: DiveStore): Promise<Uint8Array>;
  quit(): Promise<void>;
}

async function dump(device: AwakeDevice, progress: ReportProgress): Promise<MemoryImage> {
  const { size, readSize } = device.layout;
  const memory = await readBlocks(size, readSize, (address) => device.readBlock(address), progress);
  const image: Record<string, Uint8Array> = { memory };
  if (device.version) image.version = device.version;
  const store = device.layout.dives;
  if (!store || store.logbook || !device.askForLogbook) return image;
  try {
    image.logbook = await device.askForLogbook(device.openMemory(), store);
  } catch (error) {
    // A damaged logbook is just when the rest of the memory is needed.
    if (!isDiveError(error, "format")) throw error;
  }
  return image;
}

/** The logbook entries, newest first, without blank ones. */
async function readEntries(device: AwakeDevice, memory: Memory, store: DiveStore, options: ListOptions) {
  if (store.logbook) return readLogbookRing(memory, store.logbook, store, options);
  const logbook = await device.askForLogbook?.(memory, store);
  if (!logbook) throw new DiveError("unsupported", "The device has no logbook that this protocol can read");
  return splitBytes(logbook, store.entrySize)
    .filter((entry) => !isBlank(entry))
    .reverse();
}

function noDiveMemory(spec: OceanicSpec, { size }: MemoryLayout): DiveError {
  const reason = `no logbook or profile is known in the ${size} bytes of memory that it lets a host read`;
  return new DiveError("unsupported", `Dives cannot be downloaded from the ${modelName(spec)}: ${reason}`);
}

export async function startSession<Spec extends OceanicSpec>(
  link: Link,
  specs: readonly Spec[],
  named: Spec,
  device: AwakeDevice,
): Promise<Session<Spec>> {
  const { version, layout } = device;
  let memory = device.openMemory();
  const page = new ByteReader(await memory.read(0, PAGE), "first page");
  const match = matchVersion([named, ...specs], version);
  const model = detectModel(specs, named, page.u16be(MODEL_NUMBER_OFFSET)) ?? match?.spec ?? named;
  const serial = String(readField(page, named.serial)).padStart(SERIAL_DIGITS, "0");

  return {
    identity: { model, serial, firmware: match?.firmware || undefined },
    async listDives(options) {
      const store = layout.dives;
      if (!store) throw noDiveMemory(model, layout);
      // The first download finds the logbook pointers in the block that has named the device.
      const current = memory;
      memory = device.openMemory();
      const entries = await readEntries(device, current, store, options);
      // One entry with a decade proves that the firmware stores it. Otherwise the host's time must supply it.
      const lacksDecades = entries.every((entry) => lacksDecade(readerOf(entry), model.layout.date));
      if (entries.length > 0 && lacksDecades) link.noteDeviceClock(0);
      return findDives(current, store, entries);
    },
    dump: (progress) => dump(device, progress),
    close: device.quit,
  };
}
