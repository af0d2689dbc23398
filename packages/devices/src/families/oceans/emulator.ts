import { DiveError, wallClockFromSeconds } from "@dive/core";
import { defineEmulator, type Emulation, type EmulatorLink } from "../../emulator/family-emulator.js";
import { simulateDive } from "../../emulator/simulation/simulate-dive.js";
import { encodeDive } from "./emulation/encode-dive.js";
import { sendFile } from "./emulation/send-file.js";
import { findDiveLine, readLines } from "./lines.js";
import { OCEANS_MODELS } from "./models.js";

const VERSION = "1.1 0a1b2c3d";
const LONGEST_COMMAND = 64;

function generate(index: number): Uint8Array {
  const options = { modes: ["oc", "freedive"], maxGases: 1, helium: false } as const;
  const dive = simulateDive(index, options);
  return encodeDive(dive.mode === "freedive" ? simulateDive(index, { ...options, interval: 1 }) : dive);
}

/** All dives in one file, oldest first and without their samples. */
function encodeList(dives: readonly Uint8Array[]): Uint8Array {
  const lines = dives
    .toReversed()
    .flatMap((dive) =>
      [...readLines(dive)].filter(({ kind }) => ["dive", "continue", "enddive"].includes(kind)),
    )
    .map(({ text }) => ` ${text}\n`);
  return new TextEncoder().encode(`divelog v1,10s/sample\n${lines.join("")}endlog\n`);
}

async function readCommand(link: EmulatorLink): Promise<string> {
  let line = "";
  while (!line.endsWith("\n") && line.length < LONGEST_COMMAND)
    line += String.fromCharCode(...(await link.read(1)));
  return line;
}

function emulate(link: EmulatorLink, dives: readonly Uint8Array[]): Emulation {
  const numbers = dives.map((dive) => findDiveLine(dive)?.number);
  const repeated = numbers.find((number, index) => number !== undefined && numbers.indexOf(number) !== index);
  if (repeated !== undefined) {
    throw new DiveError("invalid-input", `An S1 cannot hold two dives with the number ${repeated}`);
  }
  const say = (answer: string) => link.write(new TextEncoder().encode(`${answer}\r\n`));

  async function offer(name: string, file: Uint8Array): Promise<void> {
    await say(`${name}>xmr`);
    await sendFile(link, file);
  }

  return {
    async answer() {
      const [, command, name, first, second] =
        /^(([a-z]+)(?: (\d{1,10}))?(?: (\d{1,10}))?)\n$/.exec(await readCommand(link)) ?? [];
      // How a real device declines is not known. This one stays silent.
      if (!command || link.refusesRequest()) return;
      if (command === "version") return say(`version>ok ${VERSION}`);
      if (command === "dllist") return offer(command, encodeList(dives));
      if (name === "utc" && first && !second) {
        link.noteClockSet(wallClockFromSeconds(Number(first)));
        return say("utc>ok");
      }
      if (name !== "dlget" || Number(second) !== Number(first) + 1) return;
      const index = numbers.indexOf(Number(first));
      const dive = dives[index];
      if (dive && !link.refusesDive(index)) await offer(name, dive);
    },
  };
}

export const oceansEmulator = /* @__PURE__ */ defineEmulator({
  family: "oceans_s1",
  models: OCEANS_MODELS,
  generate: (_, index) => generate(index),
  emulate: (link, { dives }) => emulate(link, dives),
});
