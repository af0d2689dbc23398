import { DiveError, wallClockFromSeconds } from "@dive/core";
import { splitBytes } from "../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { defineEmulator, type Emulation, type EmulatorLink } from "../../emulator/family-emulator.js";
import { simulateDive } from "../../emulator/simulation/simulate-dive.js";
import { encodeDive } from "./emulation/encode-dive.js";
import { framedDevice } from "./emulation/framed-device.js";
import { EPOCH, HEADER, INTERVAL, MODES } from "./format.js";
import { MCLEAN_MODELS } from "./models.js";
import { COMMAND, CONFIGURATION } from "./protocol.js";

const FIRMWARE = 204;
const SERIAL = "EX-001742";
/** Bytes of samples in a frame. A host must take any length, even one that splits a sample. */
const FRAME_SIZE = 998;
const MOST_DIVES = 0xffff;

function emulate(link: EmulatorLink, dives: readonly Uint8Array[]): Emulation {
  if (dives.length > MOST_DIVES) {
    throw new DiveError("limit", `A McLean Extreme counts ${MOST_DIVES} dives, not ${dives.length}`);
  }

  function payloadsFor(code: number, request: ByteReader): Uint8Array[] {
    if (code === COMMAND.dive && request.length === 2) {
      const age = dives.length - 1 - request.u16le(0);
      const dive = dives[age];
      if (!dive || link.refusesDive(age)) return [];
      return [dive.subarray(0, HEADER.size), ...splitBytes(dive.subarray(HEADER.size), FRAME_SIZE)];
    }
    if (code === COMMAND.setClock) link.noteClockSet(wallClockFromSeconds(EPOCH + request.u32le(0)));
    if (request.length > 0) return [];
    if (code === COMMAND.firmware) return [new ByteWriter(4).u32le(0, FIRMWARE).data];
    if (code === COMMAND.serial) return [new TextEncoder().encode(SERIAL)];
    if (code !== COMMAND.configuration) return [];
    return [new ByteWriter(CONFIGURATION.size).u16le(CONFIGURATION.diveCount, dives.length).data];
  }

  return framedDevice(link, (code, request) =>
    payloadsFor(code, request).map((payload) => ({ code, payload })),
  );
}

export const mcleanEmulator = /* @__PURE__ */ defineEmulator({
  family: "mclean_extreme",
  models: MCLEAN_MODELS,
  generate: (_, index) => encodeDive(simulateDive(index, { interval: INTERVAL, modes: MODES })),
  emulate: (link, { dives }) => emulate(link, dives),
});
