import { DiveError } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import {
  type Emulation,
  type EmulatorContents,
  type EmulatorLink,
  imagePart,
} from "../../../emulator/family-emulator.js";
import type { OstcSpec } from "../models.js";
import { CLASSIC_MEMORY, PREAMBLE, profileAreaSize } from "../wire/classic-memory.js";
import { COMMAND } from "../wire/commands.js";
import { readCommand, send, takeClock } from "./device-port.js";
import { editionOf, versionBytes } from "./editions.js";

function buildMemory(spec: OstcSpec, dives: readonly Uint8Array[]): Uint8Array {
  const { serial, version } = editionOf(spec);
  const profiles = concatBytes([...dives].reverse());
  const room = profileAreaSize(version);
  if (profiles.length > room) {
    throw new DiveError("limit", `${dives.length} dives do not fit the memory of the ${spec.product}`);
  }
  const size = CLASSIC_MEMORY.profiles + room;
  return new ByteWriter(size, 0xff)
    .bytes(0, PREAMBLE)
    .u16le(CLASSIC_MEMORY.serial, serial)
    .bytes(CLASSIC_MEMORY.firmware, versionBytes(spec))
    .bytes(size - profiles.length, profiles).data;
}

export function emulateClassic(
  link: EmulatorLink,
  { spec, dives, image }: EmulatorContents<OstcSpec>,
): Emulation {
  const memory = image ? imagePart(image, "memory") : buildMemory(spec, dives);
  return {
    async answer() {
      const command = await readCommand(link);
      if ((command !== COMMAND.headers && command !== COMMAND.clock) || link.refusesRequest()) return;
      if (command === COMMAND.headers) return send(link, memory);
      await send(link, [command]);
      await takeClock(link);
    },
  };
}
