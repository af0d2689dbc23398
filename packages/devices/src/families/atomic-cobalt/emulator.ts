import { DiveError, isDiveError } from "@dive/core";
import type { ControlSetup } from "@dive/iostream";
import { concatBytes, splitBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import {
  defineEmulator,
  type Emulation,
  type EmulatorContents,
  type EmulatorLink,
} from "../../emulator/family-emulator.js";
import { simulateDive } from "../../emulator/simulation/simulate-dive.js";
import { encodeDive, FIRMWARE, SERIAL } from "./emulation/encode-dive.js";
import { MODES } from "./format.js";
import { COBALT_MODELS, type CobaltSpec } from "./models.js";
import { checksumOf, NO_DIVE, REQUEST, VERSION } from "./requests.js";

const TRANSFER_SIZE = 8192;
const INTERVALS = [10, 5, 15, 30];

const withChecksum = (data: Uint8Array) =>
  concatBytes([data, new ByteWriter(2).u16le(0, checksumOf(data)).data]);

const stall = ({ request }: ControlSetup) =>
  new DiveError("refused", `The device refused control request ${request}`);

function isCommand({ requestType, recipient, request, value, index }: ControlSetup): boolean {
  const isKnown = Object.values<number>(REQUEST).includes(request);
  return isKnown && requestType === "vendor" && recipient === "device" && value === 0 && index === 0;
}

function emulate(link: EmulatorLink, { spec, dives }: EmulatorContents<CobaltSpec>): Emulation {
  const size = dives.reduce((sum, dive) => sum + dive.length, 0);
  if (size > spec.memorySize) {
    throw new DiveError("limit", `A ${spec.product} holds ${spec.memorySize} bytes of dives, not ${size}`);
  }
  if (link.transport !== "usb") {
    throw new DiveError(
      "unsupported",
      `A ${spec.product} needs USB control requests, which ${link.transport} lacks`,
    );
  }
  const version = new ByteWriter(VERSION.size)
    .ascii(VERSION.serial, SERIAL)
    .u16le(VERSION.firmware, FIRMWARE[0])
    .u16le(VERSION.firmware + 2, FIRMWARE[1])
    .u16le(VERSION.model, spec.model).data;
  let position = dives.length;
  let sending = Promise.resolve();

  function answerTo(request: number): Uint8Array {
    if (request === REQUEST.version) return withChecksum(version);
    position = request === REQUEST.newestDive ? 0 : position + 1;
    const dive = dives[position];
    if (!dive) return Uint8Array.from(NO_DIVE);
    return link.refusesDive(position) ? new Uint8Array() : withChecksum(dive);
  }

  async function send(answer: Uint8Array): Promise<void> {
    try {
      for (const transfer of splitBytes(answer, TRANSFER_SIZE)) await link.write(transfer);
    } catch (error) {
      if (!isDiveError(error, "disconnected")) throw error;
    }
  }

  return {
    usb: {
      controlIn: (setup) => Promise.reject(stall(setup)),
      async controlOut(setup, data) {
        if (!isCommand(setup) || data?.length || link.refusesRequest()) throw stall(setup);
        const answer = answerTo(setup.request);
        // The control transfer ends before its answer is sent.
        sending = sending.then(() => send(answer));
      },
    },
  };
}

export const cobaltEmulator = /* @__PURE__ */ defineEmulator({
  family: "atomics_cobalt",
  models: COBALT_MODELS,
  generate: (_, index) =>
    encodeDive(simulateDive(index, { interval: INTERVALS[index % INTERVALS.length], modes: MODES })),
  emulate,
});
