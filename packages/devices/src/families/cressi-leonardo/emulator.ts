import { toHex } from "@dive/core/text";
import { hasBytesAt } from "../../backend/bytes/byte-arrays.js";
import { defineEmulator, type EmulatorLink, imagePart } from "../../emulator/family-emulator.js";
import { buildMemory } from "./emulation/build-memory.js";
import { generateDive } from "./emulation/encode-dive.js";
import { MEMORY } from "./format.js";
import { LEONARDO_MODELS } from "./models.js";
import { BAUD_RATE, CRC_DIGITS, crcText, frame, READ_ALL } from "./protocol.js";

const LONGEST_REQUEST = 14;
const LONGEST_SHORT_READ = 32;

/** The body of the next frame, or `undefined` if it is not sound. */
async function readRequest(link: EmulatorLink): Promise<string | undefined> {
  let text = "";
  while (!text.endsWith("}") && text.length < LONGEST_REQUEST) {
    const character = String.fromCharCode(...(await link.read(1)));
    text = character === "{" ? character : text + character;
  }
  const body = text.slice(1, -1 - CRC_DIGITS);
  return hasBytesAt(new TextEncoder().encode(text), frame(body)) ? body : undefined;
}

function isPowered(link: EmulatorLink): boolean {
  const line = link.hostLine();
  return !line || (line.settings?.baudRate === BAUD_RATE && line.rts === true && line.dtr === false);
}

async function answer(link: EmulatorLink, memory: Uint8Array): Promise<void> {
  const body = await readRequest(link);
  if (body === undefined || !isPowered(link) || link.refusesRequest()) return;
  if (body === READ_ALL.request) {
    await link.write(frame(READ_ALL.answer));
    await link.write(memory);
    await link.write(new TextEncoder().encode(crcText(memory)));
  } else if (/^[0-9A-F]{8}$/.test(body)) {
    const address = Number.parseInt(body.slice(0, 4), 16);
    const size = Number.parseInt(body.slice(4), 16);
    if (size > LONGEST_SHORT_READ || address + size > memory.length) return;
    await link.write(frame(toHex(memory.subarray(address, address + size)).toUpperCase()));
  }
}

export const leonardoEmulator = /* @__PURE__ */ defineEmulator({
  family: "cressi_leonardo",
  models: LEONARDO_MODELS,
  servesImages: true,
  generate: generateDive,
  emulate(link, { spec, dives, image }) {
    const memory = image ? imagePart(image, "memory", MEMORY.size) : buildMemory(spec, dives);
    return { answer: () => answer(link, memory) };
  },
});
