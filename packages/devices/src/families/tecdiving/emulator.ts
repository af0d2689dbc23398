import { DiveError } from "@dive/core";
import { splitBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { defineEmulator, type Emulation, type EmulatorLink } from "../../emulator/family-emulator.js";
import { simulateDive } from "../../emulator/simulation/simulate-dive.js";
import { framedDevice } from "../mclean/emulation/framed-device.js";
import type { Frame } from "../mclean/wire/frames.js";
import { encodeDive } from "./emulation/encode-dive.js";
import { ENTRY_SIZE, HEADER } from "./format.js";
import { TECDIVING_MODELS } from "./models.js";
import { ANSWER, COMMAND, FRAME_SIZE, IDENTITY, MOST_DIVES } from "./protocol.js";

const SERIAL = 170_342;

function generate(index: number): Uint8Array {
  // Every fourth dive needs more than one frame of samples.
  const interval = index % 4 === 1 ? 2 : 10;
  return encodeDive(simulateDive(index, { interval, modes: ["oc", "ccr"] }));
}

function emulate(link: EmulatorLink, dives: readonly Uint8Array[]): Emulation {
  if (dives.length > MOST_DIVES) {
    throw new DiveError("limit", `A DiveComputer.eu lists ${MOST_DIVES} dives, not ${dives.length}`);
  }
  const identity = new ByteWriter(IDENTITY.size)
    .u16be(IDENTITY.serialHigh, SERIAL >> 16)
    .u16be(IDENTITY.serialLow, SERIAL & 0xffff);
  const list = new ByteWriter(2 + ENTRY_SIZE * dives.length).u16be(0, dives.length);
  for (const [index, dive] of dives.entries())
    list.bytes(2 + ENTRY_SIZE * index, dive.subarray(0, ENTRY_SIZE));

  function diveFrames(index: number): Frame[] {
    const dive = dives[index];
    if (!dive || link.refusesDive(index)) return [];
    return [
      { code: ANSWER.header, payload: dive.subarray(0, HEADER.size) },
      ...splitBytes(dive.subarray(HEADER.size), FRAME_SIZE).map((payload) => ({
        code: ANSWER.samples,
        payload,
      })),
    ];
  }

  return framedDevice(link, (code, request) => {
    if (code === COMMAND.dive && request.length === 2) return diveFrames(request.u16be(0) - 1);
    if (request.length > 0) return [];
    if (code === COMMAND.identify) return [{ code: ANSWER.identity, payload: identity.data }];
    return code === COMMAND.list ? [{ code: ANSWER.list, payload: list.data }] : [];
  });
}

export const tecdivingEmulator = /* @__PURE__ */ defineEmulator({
  family: "tecdiving_divecomputereu",
  models: TECDIVING_MODELS,
  generate: (_, index) => generate(index),
  emulate: (link, { dives }) => emulate(link, dives),
});
