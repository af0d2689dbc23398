import { DiveError, isDiveError, omitAbsent } from "@dive/core";
import type { WaitOptions } from "../io-stream.js";
import { Inbox } from "./inbox.js";
import type { CustomStream, StreamDriver } from "./stream-driver.js";
import { checkMilliseconds, realTime, type Scheduler, throwIfCancelled, Waits } from "./waits.js";

const DEFAULT_TIMEOUT = 3000;

const reasonOf = (cause: unknown) => (cause instanceof Error ? cause.message : String(cause));

/** Everything that the contract promises about waiting, on top of a driver and a source of time. */
export function createTimedStream(driver: StreamDriver, schedule: Scheduler): CustomStream {
  const inbox = new Inbox();
  const waits = new Waits(schedule);
  let defaultTimeout = DEFAULT_TIMEOUT;
  let lost: DiveError | undefined;
  let closing: Promise<void> | undefined;
  let reading = false;
  let lastCall: Promise<unknown> = Promise.resolve();

  /** Whether `size` bytes are there before the link falls silent for `timeout`. */
  async function arrive(size: number, { timeout = defaultTimeout, signal }: WaitOptions): Promise<boolean> {
    throwIfCancelled(signal);
    if (reading) throw new DiveError("busy", "Another read is already waiting on this stream");
    reading = inbox.size < size;
    try {
      while (inbox.size < size) {
        if (lost) throw lost;
        const before = inbox.size;
        const hasNews = () => inbox.size !== before || lost !== undefined;
        if (!(await waits.until(hasNews, timeout, signal))) return false;
      }
      return true;
    } finally {
      reading = false;
    }
  }

  async function callNow(action: string, call: () => unknown, options: WaitOptions): Promise<void> {
    const { timeout = defaultTimeout, signal } = options;
    throwIfCancelled(signal);
    if (lost) throw lost;
    let outcome: { error?: unknown; failed: boolean } | undefined;
    const settle = (result: typeof outcome) => {
      outcome = result;
      waits.wake();
    };
    new Promise((resolve) => resolve(call())).then(
      () => settle({ failed: false }),
      (error) => settle({ failed: true, error }),
    );
    await waits.until(() => outcome !== undefined || lost !== undefined, timeout, signal);
    if (outcome?.failed === false) return;
    if (lost) throw lost;
    if (!outcome) throw new DiveError("timeout", `Could not ${action} within ${timeout} ms`);
    if (isDiveError(outcome.error)) throw outcome.error;
    throw new DiveError("io", `Could not ${action}: ${reasonOf(outcome.error)}`, { cause: outcome.error });
  }

  /** Calls the driver after all earlier calls, so that a line change cannot overtake a write. */
  function callInTurn(action: string, call: () => unknown, options: WaitOptions = {}): Promise<void> {
    const result = lastCall.then(() => callNow(action, call, options));
    lastCall = result.catch(() => undefined);
    return result;
  }

  return {
    transport: driver.transport,
    ...omitAbsent({ ble: driver.ble, usb: driver.usb, storage: driver.storage }),

    async read(size, options = {}) {
      if (!Number.isSafeInteger(size) || size < 1) {
        throw new DiveError("invalid-input", `Expected to read 1 byte or more, got ${size}`);
      }
      if (await arrive(size, options)) return inbox.takeBytes(size);
      const silence = options.timeout ?? defaultTimeout;
      throw new DiveError("timeout", `Got ${inbox.size} of ${size} bytes, then nothing for ${silence} ms`);
    },
    async readPacket(options = {}) {
      if (await arrive(1, options)) return inbox.takePacket();
      throw new DiveError("timeout", `Nothing arrived for ${options.timeout ?? defaultTimeout} ms`);
    },
    write(data, options) {
      const copy = new Uint8Array(data);
      return callInTurn(`write ${copy.length} bytes`, () => driver.write(copy), options);
    },
    poll: (timeout, options) => arrive(1, { ...options, timeout }),
    async purge() {
      await callInTurn("discard input", () => driver.purge?.());
      inbox.clear();
    },
    async sleep(milliseconds, options) {
      // A lost link still lets its last bytes be read, so only closing cuts a sleep short.
      if (await waits.until(() => closing !== undefined, milliseconds, options?.signal)) throw lost;
    },
    setTimeout(milliseconds) {
      defaultTimeout = checkMilliseconds(milliseconds);
    },
    configure: (settings) => callInTurn(`set ${settings.baudRate} baud`, () => driver.configure?.(settings)),
    setDtr: (on) => callInTurn("set DTR", () => driver.setDtr?.(on)),
    setRts: (on) => callInTurn("set RTS", () => driver.setRts?.(on)),
    setBreak: (on) => callInTurn("set the break condition", () => driver.setBreak?.(on)),
    setLatency: (milliseconds) => callInTurn("set the latency", () => driver.setLatency?.(milliseconds)),
    close() {
      lost ??= new DiveError("disconnected", "The stream is closed");
      inbox.clear();
      closing ??= Promise.resolve().then(async () => {
        try {
          await driver.close?.();
        } catch (cause) {
          throw new DiveError("io", `Could not close the link: ${reasonOf(cause)}`, { cause });
        }
      });
      waits.wake();
      return closing;
    },

    receive(data) {
      if (lost) return;
      inbox.push(data);
      waits.wake();
    },
    disconnect(cause) {
      const reason = cause === undefined ? "" : `: ${reasonOf(cause)}`;
      lost ??= new DiveError("disconnected", `The link to the dive computer was lost${reason}`, { cause });
      waits.wake();
    },
  };
}

/**
 * Makes an {@link IoStream} from a few callbacks, for React Native, IrDA or a bridge. It adds the buffering,
 * timeouts, cancellation and write queue of the contract.
 *
 * @example
 * const echo = createStream({ transport: "serial", write: (data) => echo.receive(data) });
 * await echo.write(Uint8Array.of(1, 2, 3));
 * await echo.read(3); // 1, 2, 3
 */
export function createStream(driver: StreamDriver): CustomStream {
  return createTimedStream(driver, realTime);
}
