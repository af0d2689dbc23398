import { concatBytes, hasBytesAt } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import {
  type Emulation,
  type EmulatorContents,
  type EmulatorLink,
  imagePart,
} from "../../../emulator/family-emulator.js";
import { OVERWRITTEN_PROFILE } from "../log/format.js";
import type { HwosSpec, OstcSpec } from "../models.js";
import { COMMAND, IDENTITY, READY, SERVICE_ANSWER, SERVICE_REQUEST } from "../wire/commands.js";
import { LONG_HARDWARE } from "../wire/hwos.js";
import { FULL_SLOT, LENGTH_SIZE, MEMORY_SIZE } from "../wire/hwos-logbook.js";
import { ADDRESSES, HEADER_SIZE } from "../wire/logbook.js";
import { readCommand, readParameters, send, takeClock } from "./device-port.js";
import { editionOf, versionBytes } from "./editions.js";
import {
  compactList,
  fillSlots,
  fullList,
  promisedSize,
  type Slots,
  slotsFromMemory,
  slotsToMemory,
} from "./slots.js";

/** Ways in which one computer differs from another of its model. */
export interface Variant {
  /** The slot of each dive, newest first. */
  readonly slots?: readonly number[];
  /** Commands that its firmware is too old for. */
  readonly lacks?: readonly number[];
  /** The dives whose profile has been overwritten, from 0 for the newest. */
  readonly overwritten?: readonly number[];
}

/** Takes a command's parameters and gives its answer. */
type Handler = () => ArrayLike<number> | Promise<ArrayLike<number>>;

function sharedHandlers(
  link: EmulatorLink,
  spec: OstcSpec,
  slots: Slots,
  identitySize: number,
  present = (dive: Uint8Array, _age: number) => dive,
): Map<number, Handler> {
  const identity = new ByteWriter(identitySize, 0x20)
    .u16le(IDENTITY.serial, editionOf(spec).serial)
    .bytes(IDENTITY.firmware, versionBytes(spec)).data;
  async function answerDive() {
    const slot = (await readParameters(link, 1)).u8(0);
    const dive = slots.get(slot);
    const age = [...slots.keys()].indexOf(slot);
    return dive && !link.refusesDive(age) ? present(dive, age) : [];
  }
  return new Map<number, Handler>([
    [COMMAND.identity, () => identity],
    [COMMAND.headers, () => fullList(slots)],
    [COMMAND.dive, answerDive],
    [COMMAND.clock, () => takeClock(link).then(() => [])],
  ]);
}

export function emulateFrog(
  link: EmulatorLink,
  { spec, dives }: EmulatorContents<OstcSpec>,
  variant: Variant,
): Emulation {
  const handlers = sharedHandlers(link, spec, fillSlots(dives, variant.slots), IDENTITY.frogSize);
  let isStarted = false;
  return {
    async answer() {
      const command = await readCommand(link);
      if (command === undefined || link.refusesRequest()) return;
      isStarted ||= command === COMMAND.start;
      if (!isStarted) return;
      if (command === COMMAND.start) return send(link, [READY.download]);
      if (command === COMMAND.exit) {
        isStarted = false;
        return send(link, [command]);
      }
      const handler = handlers.get(command);
      if (!handler) return;
      if (command !== COMMAND.headers) await send(link, [command]);
      await send(link, concatBytes([await handler(), [READY.download]]));
    },
  };
}

function overwrite(dive: Uint8Array): Uint8Array {
  return new ByteWriter(HEADER_SIZE + OVERWRITTEN_PROFILE.length)
    .bytes(0, dive.subarray(0, HEADER_SIZE))
    .u24le(ADDRESSES.begin, 0)
    .u24le(ADDRESSES.end, 0)
    .u24le(FULL_SLOT.length, OVERWRITTEN_PROFILE.length + LENGTH_SIZE)
    .bytes(HEADER_SIZE, OVERWRITTEN_PROFILE).data;
}

/** A raw dive that is a header alone stands for one whose profile was unreadable. */
function withProfile(dive: Uint8Array): Uint8Array {
  if (dive.length > HEADER_SIZE) return dive;
  return new ByteWriter(HEADER_SIZE + promisedSize(dive), 0xff).bytes(0, dive).data;
}

function hwosHandlers(
  link: EmulatorLink,
  { spec, dives, image }: EmulatorContents<HwosSpec>,
  variant: Variant,
) {
  let memory = image && imagePart(image, "memory", MEMORY_SIZE);
  const slots = memory ? slotsFromMemory(memory) : fillSlots(dives, variant.slots);
  const present = (dive: Uint8Array, age: number) =>
    variant.overwritten?.includes(age) ? overwrite(dive) : withProfile(dive);
  const [code = 0] = spec.hardware;
  const hardware = new ByteWriter(LONG_HARDWARE.size).u16be(LONG_HARDWARE.code, code);
  const handlers = sharedHandlers(link, spec, slots, IDENTITY.hwosSize, present)
    .set(COMMAND.longHardware, () => hardware.u8(LONG_HARDWARE.model, spec.model).data)
    .set(COMMAND.shortHardware, () => [code])
    .set(COMMAND.compactHeaders, () => compactList(slots));
  if (spec.firmware.hasDump) {
    handlers.set(COMMAND.readMemory, async () => {
      const range = await readParameters(link, 6);
      memory ??= slotsToMemory(slots);
      return memory.subarray(range.u24be(0), range.u24be(0) + range.u24be(3));
    });
  }
  for (const command of variant.lacks ?? []) handlers.delete(command);
  return handlers;
}

export function emulateHwos(
  link: EmulatorLink,
  contents: EmulatorContents<HwosSpec>,
  variant: Variant,
): Emulation {
  const handlers = hwosHandlers(link, contents, variant);
  /** The ready byte, while there is a session. */
  let ready: number | undefined;

  async function start(command: number): Promise<void> {
    if (command === COMMAND.start) {
      ready = READY.download;
      await send(link, [command, ready]);
    } else if (command === SERVICE_REQUEST[0]) {
      const key = SERVICE_REQUEST.slice(1);
      if (!hasBytesAt((await readParameters(link, key.length)).data, key)) return;
      ready = READY.service;
      await send(link, SERVICE_ANSWER);
    }
  }

  return {
    async answer() {
      const command = await readCommand(link);
      if (command === undefined) return;
      const isRefused = link.refusesRequest();
      if (ready === undefined) return isRefused ? undefined : start(command);
      if (command === COMMAND.exit && !isRefused) {
        ready = undefined;
        return send(link, [command]);
      }
      const handler = handlers.get(command);
      const isBarred = command === COMMAND.readMemory && ready !== READY.service;
      if (!handler || isRefused || isBarred) return send(link, [ready]);
      await send(link, [command]);
      await send(link, concatBytes([await handler(), [ready]]));
    },
  };
}
