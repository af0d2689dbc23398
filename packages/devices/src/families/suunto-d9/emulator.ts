import { wallClockFromCalendar } from "@dive/core";
import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { byteXor } from "../../backend/bytes/checksums.js";
import { ringAdvance } from "../../backend/ring-buffer.js";
import {
  defineEmulator,
  type Emulation,
  type EmulatorContents,
  type EmulatorLink,
  imagePart,
} from "../../emulator/family-emulator.js";
import { COMMAND, FRAME_HEAD, frame, LONGEST_READ } from "./commands.js";
import { buildMemory } from "./emulation/build-memory.js";
import { generateDive } from "./emulation/encode-dive.js";
import { D9_MODELS, type D9Spec } from "./models.js";

const FIRMWARE = [1, 5, 4];
/** Milliseconds between the echo and the answer, in which the host must turn the cable round. */
const TURNAROUND = 5;
/** Milliseconds after which half a command is forgotten. */
const PATIENCE = 500;

async function readCommand(link: EmulatorLink): Promise<Uint8Array> {
  const code = await link.read(1);
  try {
    const length = await link.read(2, { timeout: PATIENCE });
    const size = new ByteReader(length, "command").u16be(0);
    return concatBytes([code, length, await link.read(size + 1, { timeout: PATIENCE })]);
  } catch (error) {
    await link.purge();
    throw error;
  }
}

function emulate(link: EmulatorLink, { spec, dives, image }: EmulatorContents<D9Spec>): Emulation {
  const { bytes: built, addresses } = buildMemory(spec, image ? [] : dives);
  const memory = image ? imagePart(image, "memory", spec.memory.size) : built;
  // A dive is refused by not answering for the middle of its record.
  const refused = addresses.flatMap((address, index) =>
    link.refusesDive(index) ? ringAdvance(spec.memory.ring, address, (dives[index]?.length ?? 0) >> 1) : [],
  );

  function read(body: ByteReader): Uint8Array | undefined {
    const address = body.u16be(0);
    const end = address + body.u8(2);
    if (body.length !== 3 || end - address > LONGEST_READ || end > memory.length) return undefined;
    if (refused.some((middle) => middle >= address && middle < end)) return undefined;
    return concatBytes([body.data, memory.subarray(address, end)]);
  }

  function setClock(body: ByteReader): number[] {
    const [month = 0, day = 0, hour = 0, minute = 0, second = 0] = body.bytes(2, 5);
    const local = wallClockFromCalendar({ year: body.u16be(0), month, day, hour, minute, second });
    if (local) link.noteClockSet(local);
    return [local ? 1 : 0];
  }

  function perform(code: number, body: ByteReader): ArrayLike<number> | undefined {
    if (code === COMMAND.version) return [spec.model, ...FIRMWARE];
    if (code === COMMAND.setClock) return setClock(body);
    return code === COMMAND.read ? read(body) : undefined;
  }

  return {
    async answer() {
      const command = new ByteReader(await readCommand(link), "command");
      const line = link.hostLine();
      if (line && (line.dtr !== true || line.rts !== false)) return;
      // The echo is the cable's, so it comes at any baud rate.
      await link.write(command.data);
      if (line && line.settings?.baudRate !== spec.baudRate) return;
      if (byteXor(command.data) !== 0 || link.refusesRequest()) return;
      const body = perform(command.u8(0), command.slice(FRAME_HEAD, command.length - FRAME_HEAD - 1));
      if (line) await link.sleep(TURNAROUND);
      if (body && link.hostLine()?.rts !== false) await link.write(frame(command.u8(0), body));
    },
  };
}

export const d9Emulator = /* @__PURE__ */ defineEmulator({
  family: "suunto_d9",
  models: D9_MODELS,
  servesImages: true,
  generate: generateDive,
  emulate,
});
