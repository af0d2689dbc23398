import { DiveError } from "@dive/core";
import { concatBytes, hasBytesAt } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { byteSum } from "../../../backend/bytes/checksums.js";
import type { Emulation, EmulatorContents, EmulatorLink } from "../../../emulator/family-emulator.js";
import { type Atom2Spec, nameLetters } from "../models/atom2.js";
import { PAGE } from "../models/memory-layouts.js";
import { SERIAL_DIGITS } from "../protocol.js";
import {
  ATOM2_COMMANDS,
  HANDSHAKE,
  handshakeFor,
  READ_COMMANDS,
  READS_PER_HANDSHAKE,
  type ReadCommand,
  sumSize,
} from "../wire/atom2-commands.js";
import { readMessage, writeMessage } from "../wire/ble-packets.js";
import { ACK, NAK } from "../wire/line.js";
import { SERIAL_NUMBER } from "./build-memory.js";
import { loadDevice, readCommand } from "./device-state.js";

/** Bytes in a command, by its first. */
const COMMAND_SIZES: Readonly<Record<number, number>> = {
  ...Object.fromEntries(Object.values(ATOM2_COMMANDS).map((command) => [command[0], command.length])),
  ...Object.fromEntries(READ_COMMANDS.map(({ code }) => [code, 3])),
  [HANDSHAKE]: 10,
};

function withSum(data: Uint8Array, width: 1 | 2): Uint8Array {
  const total = byteSum(data);
  return concatBytes([[ACK], data, [total & 0xff, total >> 8].slice(0, width)]);
}

export function emulateAtom2(link: EmulatorLink, contents: EmulatorContents<Atom2Spec>): Emulation {
  const { spec } = contents;
  const device = loadDevice(link, contents, spec.firmwareFrom);
  const isBle = link.transport === "ble";
  const name = nameLetters(spec.model) + String(SERIAL_NUMBER).padStart(SERIAL_DIGITS, "0");
  const padding = new Uint8Array(isBle && spec.padsAnswers ? PAGE : 0);
  let isAwake = false;
  let readsAllowed = isBle ? 0 : Number.POSITIVE_INFINITY;

  function read({ size, unit, base }: ReadCommand, request: ByteReader): ArrayLike<number> | undefined {
    if (readsAllowed-- <= 0) return undefined;
    const address = base + request.u16be(1) * unit;
    const isKnown = (size === PAGE || size === spec.memory.readSize) && address % size === 0;
    const data = isKnown ? device.read(address, size) : undefined;
    return data ? withSum(data, sumSize(size, spec.hasWideSum)) : [NAK];
  }

  function respond(request: Uint8Array): ArrayLike<number> | undefined {
    if (link.refusesRequest() || request.length !== COMMAND_SIZES[request[0] ?? 0]) return [NAK];
    if (hasBytesAt(request, ATOM2_COMMANDS.version)) {
      isAwake = true;
      return withSum(concatBytes([device.version, padding]), 1);
    }
    if (!isAwake) return undefined;
    if (isBle && hasBytesAt(request, handshakeFor(name) ?? [])) {
      readsAllowed = spec.forgetsHandshake ? READS_PER_HANDSHAKE : Number.POSITIVE_INFINITY;
      return [ACK];
    }
    if (hasBytesAt(request, ATOM2_COMMANDS.keepAlive)) return [ACK];
    if (hasBytesAt(request, ATOM2_COMMANDS.quit)) isAwake = false;
    const command = READ_COMMANDS.find(({ code }) => code === request[0]);
    return command ? read(command, new ByteReader(request, "request", "protocol")) : [NAK];
  }

  async function answerOnCable(): Promise<void> {
    const request = await readCommand(link, spec.baudRate, COMMAND_SIZES);
    const answer = request && respond(request);
    if (answer) await link.write(concatBytes([answer]));
  }

  async function answerOverBle(): Promise<void> {
    const { counter, bytes } = await readMessage(link, "host");
    const answer = respond(bytes);
    if (answer) await writeMessage(link, "device", { counter, bytes: concatBytes([answer]) });
  }

  if (!isBle) return { answer: answerOnCable };
  return {
    answer: answerOverBle,
    ble: {
      name: async () => name,
      readCharacteristic: async (uuid) => {
        throw new DiveError("not-found", `The device has no characteristic ${uuid}`);
      },
    },
  };
}
