import { concatBytes, hasBytesAt, splitBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { Emulation, EmulatorContents, EmulatorLink } from "../../../emulator/family-emulator.js";
import { PAGE } from "../models/memory-layouts.js";
import type { OceanicSpec } from "../models/spec.js";
import type { VtProSpec } from "../models/vtpro.js";
import { ACK, NAK } from "../wire/line.js";
import { type Checksum, EARLY_LINE, LONGEST_RUN, nibbleSum, sum8 } from "../wire/page-runs.js";
import { VEO250_CABLE, VEO250_COMMANDS } from "../wire/veo250.js";
import { END, HALF_VERSION, LOGBOOK_INDEXES, VTPRO_COMMANDS } from "../wire/vtpro.js";
import { type DeviceState, loadDevice, readCommand } from "./device-state.js";

const CALIBRATION_TIME = 6000;

type Answer = ArrayLike<number> | undefined;

/** An acknowledgement, records that each have their checksum, and what closes them. No data is a refusal. */
function records(data: Uint8Array | undefined, size: number, checksum: Checksum, closing: number[] = []) {
  if (!data) return [NAK];
  return concatBytes([[ACK], ...splitBytes(data, size).flatMap((part) => [part, [checksum(part)]]), closing]);
}

function readRun(device: DeviceState, first: number, last: number): Uint8Array | undefined {
  const pages = last - first + 1;
  return pages >= 1 && pages <= LONGEST_RUN ? device.read(first * PAGE, pages * PAGE) : undefined;
}

/** A cable that passes commands on to `respond` once it has been set up. */
function behindCable(
  link: EmulatorLink,
  cable: Pick<VtProSpec["cable"], "request" | "answer">,
  commandSizes: Readonly<Record<number, number>>,
  respond: (request: ByteReader) => Answer | Promise<Answer>,
): Emulation {
  const sizes = { ...commandSizes, [cable.request[0] ?? 0]: cable.request.length };
  let isSetUp = false;
  return {
    async answer() {
      const request = await readCommand(link, EARLY_LINE.baudRate, sizes);
      if (!request) return;
      if (hasBytesAt(request, cable.request)) {
        isSetUp = true;
        await link.write(new TextEncoder().encode(cable.answer));
      } else if (isSetUp) {
        const isRefused = link.refusesRequest() || request.at(-1) !== 0;
        const answer = isRefused ? [NAK] : await respond(new ByteReader(request, "request", "protocol"));
        if (answer) await link.write(concatBytes([answer]));
      }
    },
  };
}

export function emulateVeo250(link: EmulatorLink, contents: EmulatorContents<OceanicSpec>): Emulation {
  const device = loadDevice(link, contents);
  const { version, read, keepAlive, quit } = VEO250_COMMANDS;
  let isAwake = false;
  return behindCable(
    link,
    VEO250_CABLE,
    { [version]: 2, [read]: 6, [keepAlive]: 4, [quit]: 2 },
    (request) => {
      const code = request.u8(0);
      isAwake = code === version || (isAwake && code !== quit);
      if (!isAwake) return undefined;
      if (code === keepAlive) return [ACK, NAK, NAK];
      const data = code === read ? readRun(device, request.u16le(1), request.u16le(3)) : device.version;
      return records(data, PAGE, sum8, [NAK]);
    },
  );
}

/** Entries that were never written are erased. */
function indexedEntries(device: DeviceState, entrySize: number, first: number, last: number) {
  const oldest = device.read(LOGBOOK_INDEXES, 1)?.[0] ?? 0;
  if (first < oldest || last < first) return undefined;
  const entries = new Uint8Array((last - first + 1) * entrySize).fill(0xff);
  entries.set(device.entries.subarray((first - oldest) * entrySize).subarray(0, entries.length));
  return entries;
}

export function emulateVtPro(link: EmulatorLink, contents: EmulatorContents<VtProSpec>): Emulation {
  const { spec } = contents;
  const device = loadDevice(link, contents);
  const halves = splitBytes(device.version, HALF_VERSION);
  const store = spec.memory.dives;
  const { wake, versionHalves, calibrate, keepAlive, quit, read, logbook } = VTPRO_COMMANDS;
  const fixed = [wake, ...versionHalves, calibrate, keepAlive, quit];
  const sizes = {
    ...Object.fromEntries(fixed.map((bytes) => [bytes[0], bytes.length])),
    [read]: 6,
    [logbook]: 4,
  };
  let isAwake = false;

  return behindCable(link, spec.cable, sizes, async (request) => {
    const is = (command: readonly number[]) => hasBytesAt(request.data, command);
    isAwake ||= is(wake);
    if (!isAwake) return undefined;
    if (is(wake)) return records(halves[0], HALF_VERSION, nibbleSum);
    if (is([read])) return records(readRun(device, request.u16be(1), request.u16be(3)), PAGE, sum8);
    if (is([logbook]) && store && !store.logbook) {
      const entries = indexedEntries(device, store.entrySize, request.u8(1), request.u8(2));
      return records(entries, store.entrySize, nibbleSum);
    }
    if (is(calibrate)) {
      await link.sleep(CALIBRATION_TIME);
      return [ACK, 0x13, 0x00];
    }
    if (is(quit)) isAwake = false;
    if (is(quit) || is(keepAlive)) return [ACK, END];
    const half = spec.version === undefined ? undefined : halves[versionHalves.findIndex(is)];
    return records(half, HALF_VERSION, nibbleSum, [END]);
  });
}
