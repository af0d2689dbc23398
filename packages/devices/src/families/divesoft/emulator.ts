import { DiveError } from "@dive/core";
import { encodeHdlc, withHdlc } from "@dive/iostream";
import { concatBytes, splitBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import {
  defineEmulator,
  type Emulation,
  type EmulatorContents,
  type EmulatorLink,
} from "../../emulator/family-emulator.js";
import { simulateDive } from "../../emulator/simulation/simulate-dive.js";
import type { ModelSpec } from "../../models/model.js";
import { BUILD, encodeDive, type Hardware } from "./emulation/encode-dive.js";
import { type HeaderVersion, headerVersion, VERSION_1, VERSION_2 } from "./log/header.js";
import { DIVESOFT_MODELS } from "./models.js";
import {
  BLE_PACKET_SIZE,
  decodePacket,
  encodeMessage,
  LIST_ENTRY,
  MESSAGE,
  NEWEST,
  TOWARDS_OLDER,
} from "./packets.js";

/** Either model can write either header. These two cover both. */
export const FREEDOM: Hardware = {
  header: VERSION_2,
  unit: 0,
  revision: [4, 0],
  firmware: [1, 21, 0],
  serial: "7273-00007943",
};
export const LIBERTY: Hardware = {
  header: VERSION_1,
  unit: 1,
  revision: [2, 0],
  firmware: [2, 14, 0],
  serial: "7026-00000661",
};

const hardwareOf = ({ product }: ModelSpec) => (product === "Liberty" ? LIBERTY : FREEDOM);

type Answer = readonly [type: number, payload: Uint8Array];

const REFUSAL: Answer = [MESSAGE.result, Uint8Array.of(1)];
/** Handles are opaque. These fall with age and have gaps, so that a host cannot count on them. */
const HANDLE_STEP = 0x101;

function commonVersion(dives: readonly Uint8Array[]): HeaderVersion | undefined {
  const versions = new Set(dives.map((dive) => headerVersion(new ByteReader(dive, "raw dive"))));
  if (versions.size > 1)
    throw new DiveError("invalid-input", "A Divesoft holds dives of only one header version");
  return [...versions][0];
}

function emulate(link: EmulatorLink, { spec, dives }: EmulatorContents<ModelSpec>): Emulation {
  const hardware = hardwareOf(spec);
  const version = commonVersion(dives) ?? hardware.header;
  const frames = withHdlc(link);
  const indexOf = (handle: number) => dives.length - handle / HANDLE_STEP;
  let isConnected = false;

  function list(request: ByteReader): Answer {
    if (request.u8(4) !== TOWARDS_OLDER) return REFUSAL;
    const first = request.u32le(0) === NEWEST ? 0 : indexOf(request.u32le(0)) + 1;
    const entries = dives.slice(first, first + request.u8(5)).map(
      (dive, index) =>
        new ByteWriter(LIST_ENTRY.header + version.size)
          .u32le(LIST_ENTRY.handle, (dives.length - first - index) * HANDLE_STEP)
          // How a real device makes it is not known. These bytes hold the CRC, the number and the start.
          .bytes(LIST_ENTRY.fingerprint, dive.subarray(4, 4 + LIST_ENTRY.fingerprintSize))
          .bytes(LIST_ENTRY.header, dive.subarray(0, version.size)).data,
    );
    return [version === VERSION_1 ? MESSAGE.listVersion1 : MESSAGE.listVersion2, concatBytes(entries)];
  }

  function readDive(request: ByteReader): Answer {
    const [index, offset, length] = [indexOf(request.u32le(0)), request.u32le(4), request.u32le(8)];
    const dive = dives[index];
    return dive && !link.refusesDive(index)
      ? [MESSAGE.dive, dive.subarray(offset, offset + length)]
      : REFUSAL;
  }

  function answerTo(type: number, request: ByteReader): Answer {
    if (link.refusesRequest()) return REFUSAL;
    if (type === MESSAGE.connect) {
      isConnected = true;
      const answer = new ByteWriter(36).u16le(0, request.u16le(0)).bytes(2, [1, 0]).ascii(4, hardware.serial);
      return [MESSAGE.connected, answer.data];
    }
    if (!isConnected) return REFUSAL;
    if (type === MESSAGE.list) return list(request);
    if (type === MESSAGE.readDive) return readDive(request);
    if (type !== MESSAGE.version) return REFUSAL;
    const answer = new ByteWriter(26).bytes(0, [spec.model, ...hardware.revision, ...hardware.firmware]);
    return [MESSAGE.versionAnswer, answer.u32le(6, BUILD).ascii(10, hardware.serial).data];
  }

  return {
    async answer() {
      const request = decodePacket(await frames.readPacket());
      // Every request fits one packet.
      if (!request.isFromHost || !request.isLast || request.index !== 0) return;
      const [type, payload] = answerTo(request.type, new ByteReader(request.payload, "request"));
      const packets = encodeMessage({ exchange: request.exchange, type, isFromHost: false, payload });
      for (const notification of splitBytes(concatBytes(packets.map(encodeHdlc)), BLE_PACKET_SIZE)) {
        await link.write(notification);
      }
    },
  };
}

export const divesoftEmulator = /* @__PURE__ */ defineEmulator({
  family: "divesoft_freedom",
  models: DIVESOFT_MODELS,
  generate: (spec, index) => encodeDive(simulateDive(index), hardwareOf(spec)),
  emulate,
});
