import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ringAdvance } from "../../../backend/ring-buffer.js";
import { type EmulatorContents, type EmulatorLink, imagePart } from "../../../emulator/family-emulator.js";
import { PAGE } from "../models/memory-layouts.js";
import type { OceanicSpec } from "../models/spec.js";
import { buildMemory, checkDivesFit, profileOf } from "./build-memory.js";

/** Milliseconds after which a command that has begun is forgotten. */
const COMMAND_TIMEOUT = 200;

/** What an emulated device of any of the three families holds. */
export interface DeviceState {
  readonly version: Uint8Array;
  /** The logbook entries, oldest first, of a device that does not keep them in its memory. */
  readonly entries: Uint8Array;
  /** Gives `undefined` for a read that is to be refused. */
  read(address: number, size: number): Uint8Array | undefined;
}

function versionOf({ version = "" }: OceanicSpec, firmware: string): Uint8Array {
  const text = version.replace("??", firmware.padEnd(2, "A")).replaceAll("?", "0").padEnd(PAGE);
  return new TextEncoder().encode(text);
}

/** The middle of each profile that the device is to decline. */
function refusedAddresses(link: EmulatorLink, { spec, dives }: EmulatorContents<OceanicSpec>): number[] {
  const store = spec.memory.dives;
  if (!store) return [];
  return dives
    .filter((_, index) => link.refusesDive(index))
    .map((dive) => profileOf(dive, store))
    .map(({ start, size }) => ringAdvance(store.profiles, start, Math.floor(size / 2)));
}

export function loadDevice(
  link: EmulatorLink,
  contents: EmulatorContents<OceanicSpec>,
  firmware = "1A",
): DeviceState {
  const { spec, dives, image } = contents;
  const store = spec.memory.dives;
  if (store && !image) checkDivesFit(spec, store, dives);
  const memory = image ? imagePart(image, "memory", spec.memory.size) : buildMemory(spec, dives);
  const refused = image ? [] : refusedAddresses(link, contents);
  const entries = concatBytes(dives.map((dive) => dive.subarray(0, store?.entrySize)).reverse());
  return {
    version: image?.version ? imagePart(image, "version", PAGE) : versionOf(spec, firmware),
    entries: image?.logbook ?? entries,
    read(address, size) {
      const end = address + size;
      const isRefused = end > memory.length || refused.some((place) => place >= address && place < end);
      return isRefused ? undefined : memory.subarray(address, end);
    },
  };
}

/** The next command on a cable, or `undefined` if it is unknown or the line is not set up for it. */
export async function readCommand(
  link: EmulatorLink,
  baudRate: number,
  sizes: Readonly<Record<number, number>>,
): Promise<Uint8Array | undefined> {
  const first = await link.read(1);
  const size = sizes[first[0] ?? 0];
  if (size === undefined) return undefined;
  const rest = size > 1 ? await link.read(size - 1, { timeout: COMMAND_TIMEOUT }) : [];
  const line = link.hostLine();
  const isSetUp = !line || (line.settings?.baudRate === baudRate && line.dtr === true && line.rts === true);
  return isSetUp ? concatBytes([first, rest]) : undefined;
}
