import { DiveError, type WallClock } from "@dive/core";
import type { Capabilities, IoStream, LineSettings } from "@dive/iostream";
import type { MemoryImage } from "../backend/session.js";
import type { Model, ModelSpec } from "../models/model.js";

/** The serial line as the host has set it. */
export interface HostLine {
  /** Absent until the host configures the line. */
  readonly settings?: LineSettings;
  /** Data Terminal Ready. */
  readonly dtr?: boolean;
  /** Request To Send. */
  readonly rts?: boolean;
  /** How many break conditions the host has started. */
  readonly breaks: number;
  /** How often it has discarded its input. */
  readonly purges: number;
}

/** The device's end of a link. It waits for ever unless told otherwise, and its writes are subject to faults. */
export interface EmulatorLink extends IoStream {
  /** Ask once for each request. If true, answer as the device does when it declines, or not at all. */
  refusesRequest(): boolean;
  /** Whether the dive at this index, from 0 for the newest, is to be declined. */
  refusesDive(index: number): boolean;
  /** The line as the host has set it, or `undefined` on a link that does not show it, such as a pty. */
  hostLine(): HostLine | undefined;
  /** Call when the host has set the clock, with the local time that the device now shows. */
  noteClockSet(local: WallClock): void;
}

/** What an emulated device holds. */
export interface EmulatorContents<Spec> {
  /** The row of the model to play. */
  readonly spec: Spec;
  /** Raw dives, newest first. A download must give them back as they are. */
  readonly dives: readonly Uint8Array[];
  /** A memory image to serve in place of `dives`. */
  readonly image?: MemoryImage;
}

/** A running emulated device, with the capabilities that its link has. */
export interface Emulation extends Capabilities {
  /**
   * Waits for one request and answers it. It is called again and again. A `timeout`, `protocol` or `format`
   * error drops the request, as a device ignores noise.
   */
  answer?(): Promise<void>;
}

/** How to emulate one family. */
export interface EmulatorDefinition<Spec extends ModelSpec> {
  /** The family's name. */
  readonly family: string;
  /** The family's model table. */
  readonly models: readonly Spec[];
  /** Whether `emulate` can serve an `image`. */
  readonly servesImages?: boolean;
  /** The raw dive with this index, from 0 for the oldest. It is the same on every run. */
  generate(spec: Spec, index: number): Uint8Array;
  /** Starts a device. It throws `limit` if the dives do not fit its memory. */
  emulate(link: EmulatorLink, contents: EmulatorContents<Spec>): Emulation;
}

/** A family's emulator, ready for any of its models. */
export interface FamilyEmulator {
  /** The family's name. */
  readonly family: string;
  /** The raw dive with this index, from 0 for the oldest. */
  generate(model: Model, index: number): Uint8Array;
  /** Starts a device. */
  emulate(model: Model, link: EmulatorLink, contents: Omit<EmulatorContents<unknown>, "spec">): Emulation;
}

/**
 * Makes an emulator that `createEmulator` takes as its `emulator` option.
 *
 * @example
 * const emulator = defineEmulator({
 *   family: "acme_pebble",
 *   models: specs,
 *   generate: (spec, index) => encode(simulateDive(index)),
 *   emulate: (link, { dives }) => ({ answer: async () => link.write(answerTo(await link.read(2), dives)) }),
 * });
 * const stream = createEmulator(model, { emulator, dives: 3 });
 */
export function defineEmulator<Spec extends ModelSpec>(definition: EmulatorDefinition<Spec>): FamilyEmulator {
  const specOf = ({ name, vendor, product, model }: Model) => {
    const spec = definition.models.find(
      (row) => row.vendor === vendor && row.product === product && row.model === model,
    );
    if (!spec) throw new DiveError("unsupported", `${name} is no model of the family ${definition.family}`);
    return spec;
  };
  return {
    family: definition.family,
    generate: (model, index) => definition.generate(specOf(model), index),
    emulate(model, link, contents) {
      if (contents.image && !definition.servesImages) {
        throw new DiveError("unsupported", `The emulator of ${model.name} takes dives, not a memory image`);
      }
      return definition.emulate(link, { ...contents, spec: specOf(model) });
    },
  };
}

/** One part of a memory image, or an error that names what is missing. */
export function imagePart(image: MemoryImage, part: string, size?: number): Uint8Array {
  const bytes = image[part];
  if (!bytes) throw new DiveError("invalid-input", `The memory image has no part "${part}"`);
  if (size === undefined || bytes.length === size) return bytes;
  throw new DiveError(
    "invalid-input",
    `Expected ${size} bytes in the image's "${part}", got ${bytes.length}`,
  );
}
