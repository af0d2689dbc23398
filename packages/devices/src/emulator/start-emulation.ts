import { DiveError, isDiveError, type WallClock } from "@dive/core";
import type { IoStream } from "@dive/iostream";
import type { MemoryImage } from "../backend/session.js";
import type { Model } from "../models/model.js";
import type { Emulation, EmulatorLink, FamilyEmulator, HostLine } from "./family-emulator.js";
import type { Fault } from "./faults.js";
import { FaultyWire } from "./faulty-wire.js";
import { EMULATORS } from "./registry.js";

/** What an emulator holds and how it misbehaves. */
export interface EmulationOptions {
  /** A count of generated dives, the same on each run, or raw dives, newest first. The default is 5. */
  readonly dives?: number | readonly Uint8Array[];
  /** A real memory image, as `device.dump()` gives it, in place of `dives`. */
  readonly image?: MemoryImage;
  /** What goes wrong. */
  readonly faults?: readonly Fault[];
  /** On a byte transport, sends answers in pieces of so many bytes. */
  readonly chunkSize?: number;
  /** The emulator of a family of your own, from `defineEmulator`. */
  readonly emulator?: FamilyEmulator;
}

export interface Observer {
  hostLine(): HostLine | undefined;
  noteClockSet(local: WallClock): void;
}

const DEFAULT_DIVES = 5;
const MOST_DIVES = 10_000;

function emulatorOf(model: Model, emulator?: FamilyEmulator): FamilyEmulator {
  const found = emulator ?? EMULATORS.find(({ family }) => family === model.family);
  if (!found) throw new DiveError("unsupported", `There is no emulator for ${model.name}`);
  return found;
}

/**
 * The raw dives that an emulator with `dives: count` holds, newest first. A higher count adds newer ones.
 *
 * @example
 * const dives = generateDives(model, 3).map((raw) => parseDive(model, raw));
 */
export function generateDives(model: Model, count: number, emulator?: FamilyEmulator): Uint8Array[] {
  if (!Number.isInteger(count) || count < 0 || count > MOST_DIVES) {
    const message = `Expected a whole number of dives from 0 to ${MOST_DIVES}, got ${count}`;
    throw new DiveError("invalid-input", message, { field: "dives" });
  }
  const family = emulatorOf(model, emulator);
  return Array.from({ length: count }, (_, index) => family.generate(model, count - 1 - index));
}

export function startEmulation(
  model: Model,
  device: IoStream,
  options: EmulationOptions,
  observer: Observer,
) {
  const { image, dives = image ? [] : DEFAULT_DIVES, chunkSize } = options;
  if (chunkSize !== undefined && !(Number.isInteger(chunkSize) && chunkSize > 0)) {
    throw new DiveError("invalid-input", `Expected a chunk size of 1 or more, got ${chunkSize}`);
  }
  const emulator = emulatorOf(model, options.emulator);
  const wire = new FaultyWire(device, options.faults, chunkSize);
  const link: EmulatorLink = {
    ...device,
    ...observer,
    write: (data) => wire.send(data),
    refusesRequest: () => wire.refusesRequest(),
    refusesDive: (index) => wire.refusesDive(index),
  };
  device.setTimeout(Number.POSITIVE_INFINITY);
  const rawDives = typeof dives === "number" ? generateDives(model, dives, emulator) : dives;
  return { wire, emulation: emulator.emulate(model, link, { dives: rawDives, image }) };
}

/** Answers requests until the link is gone. */
export async function keepAnswering(emulation: Emulation): Promise<void> {
  while (emulation.answer) {
    try {
      await emulation.answer();
    } catch (error) {
      if (isDiveError(error, "disconnected")) return;
      if (!isDiveError(error, "timeout", "protocol", "format")) throw error;
    }
  }
}
