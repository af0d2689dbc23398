import { DiveError } from "@dive/core";
import { expectBytes } from "../../../backend/bytes/byte-arrays.js";
import type { Link } from "../../../backend/session.js";

export const ACK = 0x5a;
export const NAK = 0xa5;
export const PC_MODE_ADVICE = "Is it in PC mode, with its cable firmly seated?";

const RESET_PULSE = 100;
const FAILURES_BEFORE_RESYNC = 2;

/** Sets the line up and resets the cable's microcontroller, which needs `startUp` milliseconds. */
export async function resetCable(link: Link, baudRate: number, startUp = 100): Promise<void> {
  await link.configure({ baudRate });
  await link.setDtr(true);
  await link.setRts(false);
  await link.sleep(RESET_PULSE);
  await link.setRts(true);
  await link.sleep(startUp);
  await link.purge();
}

export function expectAck(answer: Uint8Array): void {
  if (answer[0] === NAK) throw new DiveError("refused", "It refused the command");
  expectBytes(answer, [ACK], "the first byte of the answer");
}

/** Sends a command, and gives the `size` bytes that follow its acknowledgement. */
export async function ask(link: Link, command: readonly number[], size: number, timeout?: number) {
  await link.write(Uint8Array.from(command));
  expectAck(await link.read(1, { timeout }));
  return size > 0 ? link.read(size, { timeout }) : new Uint8Array();
}

/**
 * Adds retries to a read by address. No answer names its address, so a very late one could pass for that of
 * a later read. After repeated failures `resync` must therefore succeed, and the line fall silent, first.
 */
export function withRetries<Rest extends unknown[]>(
  link: Link,
  read: (address: number, ...rest: Rest) => Promise<Uint8Array>,
  resync: () => Promise<unknown>,
  advice?: string,
): (address: number, ...rest: Rest) => Promise<Uint8Array> {
  let failures = 0;
  return (address, ...rest) => {
    const exchange = async () => {
      if (failures++ >= FAILURES_BEFORE_RESYNC) {
        await resync();
        await link.drain();
      }
      const data = await read(address, ...rest);
      failures = 0;
      return data;
    };
    return link.retry(`the read at address 0x${address.toString(16)}`, exchange, { advice });
  };
}
