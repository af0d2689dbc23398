import { concatBytes, hasBytesAt } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import {
  defineEmulator,
  type Emulation,
  type EmulatorContents,
  type EmulatorLink,
  imagePart,
} from "../../emulator/family-emulator.js";
import { deviceFramingOf } from "./emulation/device-framings.js";
import { generate } from "./emulation/encode-dive.js";
import { cutLog, timestampOf } from "./logbook.js";
import { MODELS, type UwatecSpec } from "./models.js";
import { BAUD_RATE, COMMAND, HANDSHAKE_ANSWER, TRAILER } from "./wire/commands.js";

const IDENTITY = { hardware: 0x01, firmware: 0x14, serial: 63_012_345, clock: 1_643_568_060 };

const byte = (value: number) => Uint8Array.of(value);
const number = (value: number) => new ByteWriter(4).u32le(0, value).data;

function emulate(link: EmulatorLink, { spec, dives, image }: EmulatorContents<UwatecSpec>): Emulation {
  const framing = deviceFramingOf(link.transport);
  const log = image ? imagePart(image, "memory") : concatBytes(dives.toReversed());
  const isBle = link.transport === "ble";
  let handshake: "none" | "begun" | "done" = isBle ? "done" : "none";
  const facts = new Map<number, Uint8Array>([
    [COMMAND.model, byte(spec.model)],
    [COMMAND.hardware, byte(IDENTITY.hardware)],
    [COMMAND.firmware, byte(IDENTITY.firmware)],
    [COMMAND.serial, number(IDENTITY.serial)],
    [COMMAND.clock, number(IDENTITY.clock)],
  ]);

  function logAfter(timestamp: number): Uint8Array {
    if (timestamp === 0) return log;
    const newer = cutLog(log).filter(({ isDive, data }) => isDive && timestampOf(data) > timestamp);
    return concatBytes(newer.map(({ data }) => data));
  }

  function shakeHands(request: ByteReader): Uint8Array[] | undefined {
    const isFirstStep = request.u8(0) === COMMAND.greet;
    if (isBle || (!isFirstStep && (handshake === "none" || !hasBytesAt(request.data, TRAILER, 1)))) {
      return undefined;
    }
    handshake = isFirstStep ? "begun" : "done";
    return [byte(HANDSHAKE_ANSWER)];
  }

  /** The parts of the answer. Each starts a packet of its own. */
  function execute(request: ByteReader): Uint8Array[] | undefined {
    const command = request.u8(0);
    if (command === COMMAND.greet || command === COMMAND.confirm) return shakeHands(request);
    if (handshake !== "done") return undefined;
    const fact = facts.get(command);
    if (fact) return [fact];
    if (!hasBytesAt(request.data, TRAILER, 5)) return undefined;
    const data = logAfter(request.u32le(1));
    if (command === COMMAND.size) return [number(data.length)];
    return command === COMMAND.dives ? [number(data.length + 4), data] : undefined;
  }

  return {
    async answer() {
      const request = new ByteReader(await framing.readRequest(link), "request");
      const line = link.transport === "serial" ? link.hostLine() : undefined;
      if (line && line.settings?.baudRate !== BAUD_RATE) return;
      const parts = link.refusesRequest() ? undefined : execute(request);
      if (framing.acknowledge) await link.write(framing.acknowledge(request.data, parts !== undefined));
      for (const part of parts ?? []) {
        for (const packet of framing.pack(request.u8(0), part)) await link.write(packet);
      }
    },
  };
}

export const uwatecEmulator = /* @__PURE__ */ defineEmulator({
  family: "uwatec_smart",
  models: MODELS,
  servesImages: true,
  generate,
  emulate,
});
