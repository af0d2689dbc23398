import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { byteSum } from "../../../backend/bytes/checksums.js";
import type { Emulation, EmulatorContents, EmulatorLink } from "../../../emulator/family-emulator.js";
import type { ReefnetSpec } from "../models.js";
import { PRO_BAUD_RATE, PRO_HANDSHAKE, PRO_READ } from "../wire/pro.js";
import { SENSUS_BAUD_RATE, SENSUS_COMMAND, SENSUS_HANDSHAKE, WORDS } from "../wire/sensus.js";
import { ULTRA_BAUD_RATE, ULTRA_HANDSHAKE, ULTRA_READ } from "../wire/ultra.js";
import { PAGE_SIZE, PROMPT, SEQUENCE_SIZE, VERDICT } from "../wire/ultra-pages.js";
import { loggerContents, readByte, withChecksum } from "./logger.js";

type Contents = EmulatorContents<ReefnetSpec>;

/** Milliseconds for which a logger listens after a handshake or a prompt. */
const PATIENCE = 1000;
/** Milliseconds that it then sleeps. Both together are well below a host's timeout. */
const PAUSE = 500;
const BREAK_CHECK = 50;

export function emulateSensus(link: EmulatorLink, contents: Contents): Emulation {
  const { memory, handshake } = loggerContents(contents, SENSUS_HANDSHAKE);
  let isAwake = false;
  return {
    async answer() {
      const command = await readByte(link, SENSUS_BAUD_RATE);
      const wasAwake = isAwake;
      isAwake = false;
      if (command === SENSUS_COMMAND.wake && !link.refusesRequest()) {
        isAwake = true;
        await link.write(concatBytes([WORDS.ok, handshake]));
      } else if (command === SENSUS_COMMAND.read && wasAwake && !link.refusesRequest()) {
        await link.write(
          concatBytes([WORDS.data, withChecksum(memory, byteSum(memory) & 0xffff), WORDS.end]),
        );
      }
    },
  };
}

export function emulatePro(link: EmulatorLink, contents: Contents): Emulation {
  const { memory, handshake } = loggerContents(contents, PRO_HANDSHAKE);
  let breaksSeen = 0;
  return {
    async answer() {
      // Where a break does not show, as on a pty, the handshake is offered again and again.
      await link.sleep(link.hostLine() ? BREAK_CHECK : PAUSE);
      await link.purge();
      const breaks = link.hostLine()?.breaks;
      if (breaks === breaksSeen) return;
      breaksSeen = breaks ?? 0;
      await link.write(withChecksum(handshake));
      const command = await readByte(link, PRO_BAUD_RATE, PATIENCE);
      if (command === PRO_READ && !link.refusesRequest()) await link.write(withChecksum(memory));
    },
  };
}

export function emulateUltra(link: EmulatorLink, contents: Contents): Emulation {
  const { memory, handshake } = loggerContents(contents, ULTRA_HANDSHAKE);

  /** Sends some bytes and a prompt, and gets the one byte that the host may then send. */
  async function prompt(...before: Uint8Array[]): Promise<number | undefined> {
    await link.purge();
    await link.write(concatBytes([...before, [PROMPT]]));
    return readByte(link, ULTRA_BAUD_RATE, PATIENCE);
  }

  async function sendPages(): Promise<void> {
    for (let sequence = 0; sequence < memory.length / PAGE_SIZE; ) {
      const end = memory.length - sequence * PAGE_SIZE;
      const number = new ByteWriter(SEQUENCE_SIZE).u16le(0, sequence).data;
      const verdict = await prompt(number, withChecksum(memory.subarray(end - PAGE_SIZE, end)));
      if (verdict === VERDICT.accept) sequence++;
      else if (verdict !== VERDICT.reject) return;
    }
  }

  return {
    // While idle it repeats its handshake, so a fresh one follows every purge of the host's, on a pty too.
    async answer() {
      await link.sleep(PAUSE);
      const command = [await prompt(withChecksum(handshake)), await prompt()];
      const isRead = command.every((byte, index) => byte === ULTRA_READ[index]);
      if (isRead && !link.refusesRequest()) await sendPages();
    },
  };
}
