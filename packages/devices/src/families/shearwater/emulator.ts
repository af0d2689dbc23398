import { DiveError, type DiveMode } from "@dive/core";
import { ringWrite } from "../../backend/ring-buffer.js";
import { defineEmulator, type FamilyEmulator, imagePart } from "../../emulator/family-emulator.js";
import { simulateDive } from "../../emulator/simulation/simulate-dive.js";
import { encodeDive, encodeFinal } from "./emulation/encode-dive.js";
import { type PetrelVariant, petrelContents } from "./emulation/petrel-contents.js";
import { Responder } from "./emulation/responder.js";
import { BLOCK_SIZE, SINCE } from "./log/format.js";
import { PETREL_MODELS, PREDATOR_MODELS, type ShearwaterSpec } from "./models.js";
import { PREDATOR_MEMORY, PREDATOR_RING } from "./predator.js";

/** Spread over the models so that every log version with a feature of its own is generated. The rest use 14. */
const LOG_VERSIONS: Readonly<Record<string, number>> = {
  Predator: 4,
  Petrel: 6,
  Nerd: 7,
  Perdix: 8,
  "Petrel 2": 9,
  "Perdix AI": 12,
  "Nerd 2": 13,
  "Petrel 3": 17,
};
const FIRST_NATIVE_VERSION = 8;
/** Near the ring's end, so that the second dive wraps round. */
const PREDATOR_START = PREDATOR_RING.end - 48 * BLOCK_SIZE;

function generate(spec: ShearwaterSpec, index: number): Uint8Array {
  const version = LOG_VERSIONS[spec.product] ?? 14;
  const hasInterval = version >= SINCE.interval;
  const modes: DiveMode[] = hasInterval ? ["oc", "ccr", "scr", "gauge", "freedive"] : ["oc", "ccr", "scr"];
  const usual = simulateDive(index, { modes });
  const dive = usual.mode === "freedive" ? simulateDive(index, { modes, interval: 1 }) : usual;
  const isNative = version >= FIRST_NATIVE_VERSION;
  return encodeDive(dive, spec, {
    isNative,
    version,
    isImperial: index % 4 === 3,
    cellFactor: spec.layout.cellFactor,
  });
}

function predatorMemory(spec: ShearwaterSpec, dives: readonly Uint8Array[]): Uint8Array {
  const bodies = dives.map((dive) => dive.subarray(0, -BLOCK_SIZE)).reverse();
  if (bodies.reduce((size, { length }) => size + length, 0) > PREDATOR_RING.end) {
    throw new DiveError("limit", `${dives.length} dives do not fit the Predator's memory`);
  }
  const memory = new Uint8Array(PREDATOR_MEMORY.size).fill(0xff);
  let address = PREDATOR_START;
  for (const body of bodies) address = ringWrite(memory, PREDATOR_RING, address, body);
  memory.set(dives[0]?.subarray(-BLOCK_SIZE) ?? encodeFinal(spec, BLOCK_SIZE), PREDATOR_MEMORY.finalBlock);
  return memory;
}

const predatorEmulator = /* @__PURE__ */ defineEmulator({
  family: "shearwater_predator",
  models: PREDATOR_MODELS,
  servesImages: true,
  generate,
  emulate(link, { spec, dives, image }) {
    const memory = image ? imagePart(image, "memory", PREDATOR_MEMORY.size) : predatorMemory(spec, dives);
    const transfer = (address: number) => (address === PREDATOR_MEMORY.address ? memory : undefined);
    return new Responder(link, { identifier: () => undefined, transfer });
  },
});

export function petrelEmulator(variant: PetrelVariant = {}): FamilyEmulator {
  return defineEmulator({
    family: "shearwater_petrel",
    models: PETREL_MODELS,
    generate,
    emulate: (link, contents) => new Responder(link, petrelContents(link, contents, variant)),
  });
}

export const shearwaterEmulators = [predatorEmulator, /* @__PURE__ */ petrelEmulator()];
