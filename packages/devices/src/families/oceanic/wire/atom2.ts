import { expectBytes } from "../../../backend/bytes/byte-arrays.js";
import { unlessRefused } from "../../../backend/failures.js";
import { PagedMemory } from "../../../backend/paged-memory.js";
import type { Link, Session } from "../../../backend/session.js";
import { ATOM2_MODELS, type Atom2Spec, MEMORY_BY_CAPACITY } from "../models/atom2.js";
import { MEMORY_LAYOUTS, type MemoryLayout } from "../models/memory-layouts.js";
import { matchVersion } from "../models/spec.js";
import { startSession } from "../protocol.js";
import { ATOM2_COMMANDS, Atom2Channel, handshakeFor, READS_PER_HANDSHAKE } from "./atom2-commands.js";
import { PC_MODE_ADVICE, resetCable, withRetries } from "./line.js";

const TIMEOUT = 1000;
const BLE_ADVICE = "Is its Bluetooth switched on?";
const NAME_ADVICE =
  "Its handshake needs the digits of its Bluetooth name, such as GC001234, and this link gives none.";

/** What the version string says about how to read the device. */
function recognize(version: Uint8Array): Pick<Atom2Spec, "memory" | "hasWideSum" | "forgetsHandshake"> {
  const match = matchVersion(ATOM2_MODELS, version);
  if (!match) return { memory: memoryByCapacity(version) };
  const { spec, firmware } = match;
  const isOlder = spec.firmwareFrom !== undefined && firmware < spec.firmwareFrom;
  return isOlder && spec.olderMemory ? { ...spec, memory: spec.olderMemory } : spec;
}

function memoryByCapacity(version: Uint8Array): MemoryLayout {
  return MEMORY_BY_CAPACITY.get(String.fromCharCode(...version.subarray(-4))) ?? MEMORY_LAYOUTS["64k-a"];
}

export async function connectAtom2(link: Link, named: Atom2Spec): Promise<Session<Atom2Spec>> {
  const isBle = link.transport === "ble";
  link.setTimeout(TIMEOUT);
  await resetCable(link, named.baudRate);
  const channel = new Atom2Channel(link);
  const handshake = isBle ? handshakeFor(await link.ble?.name()) : undefined;
  let readsSinceHandshake = 0;

  async function shakeHands(): Promise<void> {
    readsSinceHandshake = 0;
    // Some firmware declines the handshake and answers reads all the same.
    if (handshake) await unlessRefused(channel.tell(handshake));
  }

  const advice = isBle ? BLE_ADVICE : PC_MODE_ADVICE;
  const version = await link.retry("the version request", () => channel.version(), { advice });
  await link.retry("the handshake", shakeHands);
  const { memory: layout, hasWideSum, forgetsHandshake } = recognize(version);
  let repeatsHandshake = forgetsHandshake;

  async function wakeAgain(): Promise<void> {
    expectBytes(await channel.version(), version, "the version");
    await shakeHands();
  }

  async function read(address: number): Promise<Uint8Array> {
    if (handshake && repeatsHandshake && readsSinceHandshake >= READS_PER_HANDSHAKE) await wakeAgain();
    readsSinceHandshake++;
    return channel.read(address, layout.readSize, hasWideSum);
  }

  async function resync(): Promise<void> {
    await wakeAgain();
    // Not every model that needs this may be known. One that had to be woken gets it from now on.
    repeatsHandshake = true;
  }

  const readBlock = withRetries(link, read, resync, isBle && !handshake ? NAME_ADVICE : undefined);
  return startSession(link, ATOM2_MODELS, named, {
    version,
    layout,
    readBlock,
    openMemory: () => new PagedMemory(layout.readSize, readBlock),
    // Its answer is that of a refusal, and the engine lets a goodbye fail.
    quit: () => channel.tell(ATOM2_COMMANDS.quit),
  });
}
