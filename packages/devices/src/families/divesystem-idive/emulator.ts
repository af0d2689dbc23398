import { wallClockFromSeconds } from "@dive/core";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { defineEmulator, type EmulatorContents, type EmulatorLink } from "../../emulator/family-emulator.js";
import { FIRMWARE, generate, usualFirmware } from "./emulation/encode-dive.js";
import { APOS4, isApos4, recordFormat } from "./firmware.js";
import { EPOCH, HEADER, ZONES } from "./log/format.js";
import { type IdiveSpec, MODELS } from "./models.js";
import { recordSizeOf } from "./parser.js";
import { BAUD_RATE, KEY, REFUSAL, readFrame, SET_CLOCK, VERDICT, writeFrame } from "./wire/frames.js";

const SERIAL_NUMBER = 184_096;
/** Earlier dives have been overwritten, so the numbers do not start at 1. */
const OLDEST_NUMBER = 255;

/** The data of an answer, or the code of a refusal. */
type Outcome = Uint8Array | number;

/** The firmware decides the size of all records, so it has to suit the dives. */
function firmwareFor({ spec, dives: [newest] }: EmulatorContents<IdiveSpec>): number {
  if (!newest || newest.length <= spec.generation.headerSize) return usualFirmware(spec);
  const size = recordSizeOf(new ByteReader(newest, "dive"), spec.generation);
  return size === APOS4.recordSize ? FIRMWARE.apos4 : FIRMWARE.old;
}

class Responder {
  readonly #link: EmulatorLink;
  readonly #spec: IdiveSpec;
  readonly #dives: readonly Uint8Array[];
  readonly #firmware: number;
  #selected?: ByteReader;

  constructor(link: EmulatorLink, contents: EmulatorContents<IdiveSpec>) {
    this.#link = link;
    this.#spec = contents.spec;
    this.#dives = contents.dives;
    this.#firmware = firmwareFor(contents);
  }

  async answer(): Promise<void> {
    const link = this.#link;
    const request = await readFrame(link);
    const line = link.transport === "serial" ? link.hostLine() : undefined;
    if (line && line.settings?.baudRate !== BAUD_RATE) return;
    const outcome = link.refusesRequest() ? REFUSAL.busy : this.#execute(request.u8(0), request.slice(1));
    const rest = typeof outcome === "number" ? [[outcome, VERDICT.refused]] : [outcome, [VERDICT.accepted]];
    await writeFrame(link, concatBytes([request.bytes(0, 1), ...rest]));
  }

  #execute(command: number, parameters: ByteReader): Outcome {
    const { commands, canSetClock } = this.#spec.generation;
    const keyed = (key: number, outcome: Outcome) => {
      if (parameters.length !== 1) return REFUSAL.wrongLength;
      return parameters.u8(0) === key ? outcome : REFUSAL.wrongData;
    };
    switch (command) {
      case commands.identity:
        return keyed(KEY.identity, this.#identity());
      case commands.range:
        return keyed(KEY.range, this.#range());
      case commands.header:
        return parameters.length === 2 ? this.#header(parameters.u16le(0)) : REFUSAL.wrongLength;
      case commands.records:
        return parameters.length === 2 ? this.#records(parameters.u16le(0)) : REFUSAL.wrongLength;
      default:
        return command === SET_CLOCK && canSetClock ? this.#setClock(parameters) : REFUSAL.unknownCommand;
    }
  }

  get #newestNumber(): number {
    return OLDEST_NUMBER + this.#dives.length - 1;
  }

  #identity(): Outcome {
    const { generation, model } = this.#spec;
    return new ByteWriter(generation.identitySize)
      .u16le(0, model)
      .u32le(2, this.#firmware)
      .u32le(6, SERIAL_NUMBER).data;
  }

  #range(): Outcome {
    if (this.#dives.length === 0) return REFUSAL.notAvailable;
    return new ByteWriter(4).u16le(0, OLDEST_NUMBER).u16le(2, this.#newestNumber).data;
  }

  #header(number: number): Outcome {
    const index = this.#newestNumber - number;
    const dive = this.#dives[index];
    const { headerSize } = this.#spec.generation;
    this.#selected = undefined;
    if (!dive) return REFUSAL.wrongData;
    if (this.#link.refusesDive(index) || dive.length < headerSize) return REFUSAL.unreadable;
    this.#selected = new ByteReader(dive, "dive");
    return dive.subarray(0, headerSize);
  }

  #records(first: number): Outcome {
    const dive = this.#selected;
    if (!dive || first < 1 || first > dive.u16le(HEADER.records)) return REFUSAL.wrongData;
    const { generation } = this.#spec;
    const { recordSize, recordsPerAnswer } = recordFormat(generation, this.#firmware);
    const start = generation.headerSize + (first - 1) * recordSize;
    const size = recordSize * recordsPerAnswer;
    if (start + recordSize > dive.length) return REFUSAL.unreadable;
    return new ByteWriter(size, 0xff).bytes(0, dive.data.subarray(start, start + size)).data;
  }

  #setClock(parameters: ByteReader): Outcome {
    const hasTravelZone = isApos4(this.#spec.generation, this.#firmware);
    if (parameters.length !== (hasTravelZone ? 6 : 5)) return REFUSAL.wrongLength;
    const utcOffset = ZONES[parameters.u8(4)];
    if (utcOffset === undefined) return REFUSAL.wrongData;
    this.#link.noteClockSet(wallClockFromSeconds(EPOCH + parameters.u32le(0) + utcOffset));
    return new Uint8Array();
  }
}

export const idiveEmulator = /* @__PURE__ */ defineEmulator({
  family: "divesystem_idive",
  models: MODELS,
  generate,
  emulate: (link, contents) => new Responder(link, contents),
});
