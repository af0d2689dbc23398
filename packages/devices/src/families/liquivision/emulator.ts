import { concatBytes, hasBytesAt } from "../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { crc16Ccitt } from "../../backend/bytes/checksums.js";
import {
  defineEmulator,
  type Emulation,
  type EmulatorContents,
  type EmulatorLink,
  imagePart,
} from "../../emulator/family-emulator.js";
import { ANSWER_SIZE, ANSWER_START, COMMAND, COMMAND_SIZE, commandFrame } from "./channel.js";
import { buildMemory } from "./emulation/build-memory.js";
import { generateDive } from "./emulation/encode-dive.js";
import { MEMORY_SIZE, PAGE_SIZE, SEGMENT_SIZE } from "./memory.js";
import { LIQUIVISION_MODELS, type LiquivisionSpec } from "./models.js";
import { BAUD_RATE, WAKE_UP } from "./protocol.js";

const SERIAL = 310_742;

function isLineRight(link: EmulatorLink): boolean {
  const line = link.hostLine();
  return !line || (line.settings?.baudRate === BAUD_RATE && line.dtr === false && line.rts === false);
}

/** Finds commands in what arrives, once the device is awake. */
class Listener {
  #wakeUpBytes = 0;
  #recent: number[] = [];

  hear(bytes: Uint8Array): string[] {
    const commands: string[] = [];
    for (const byte of bytes) {
      if (byte === WAKE_UP.byte) {
        this.#wakeUpBytes++;
        continue;
      }
      this.#recent = [...this.#recent.slice(1 - COMMAND_SIZE), byte];
      const text = String.fromCharCode(...this.#recent.slice(2, -2));
      const isCommand = this.#recent.length === COMMAND_SIZE && /^[A-Z\d]+$/.test(text);
      if (!isCommand || this.#wakeUpBytes < WAKE_UP.count || !hasBytesAt(commandFrame(text), this.#recent))
        continue;
      if (text === COMMAND.quit) this.#wakeUpBytes = 0;
      else commands.push(text);
    }
    return commands;
  }
}

function emulate(link: EmulatorLink, { spec, dives, image }: EmulatorContents<LiquivisionSpec>): Emulation {
  const { bytes, version, middles } = buildMemory(spec, image ? [] : dives);
  const memory = image ? imagePart(image, "memory", MEMORY_SIZE) : bytes;
  const info = image?.info
    ? imagePart(image, "info", ANSWER_SIZE.identify)
    : new ByteWriter(ANSWER_SIZE.identify).u16le(0, spec.model).u32le(2, version).data;
  // A dive is refused by not answering for the middle of its profile.
  const refused = middles.filter((_, index) => link.refusesDive(index));
  const listener = new Listener();

  function perform(command: string): Uint8Array | undefined {
    if (command === COMMAND.identify) return info;
    if (command === COMMAND.serial) return new ByteWriter(ANSWER_SIZE.serial).u32le(0, SERIAL).data;
    const match = /^PAGE(\d{3})\1([0-3])\2$/.exec(command);
    if (!match) return undefined;
    const address = Number(match[1]) * PAGE_SIZE + Number(match[2]) * SEGMENT_SIZE;
    const end = address + SEGMENT_SIZE;
    if (end > MEMORY_SIZE || refused.some((middle) => middle >= address && middle < end)) return undefined;
    return memory.subarray(address, end);
  }

  return {
    async answer() {
      const arrived = await link.readPacket();
      if (!isLineRight(link)) return;
      for (const command of listener.hear(arrived)) {
        const data = link.refusesRequest() ? undefined : perform(command);
        if (!data) continue;
        await link.write(
          concatBytes([[ANSWER_START], data, new ByteWriter(2).u16be(0, crc16Ccitt(data)).data]),
        );
      }
    },
  };
}

export const liquivisionEmulator = /* @__PURE__ */ defineEmulator({
  family: "liquivision_lynx",
  models: LIQUIVISION_MODELS,
  servesImages: true,
  generate: generateDive,
  emulate,
});
