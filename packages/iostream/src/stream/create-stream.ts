import { DiveError, omitAbsent } from "@dive/core";
import type { WaitOptions } from "../io-stream.js";
import { CallQueue } from "./call-queue.js";
import { checkSize, ioError, reasonOf } from "./checks.js";
import { guardCapabilities } from "./guard-capabilities.js";
import { Inbox } from "./inbox.js";
import type { CustomStream, StreamDriver } from "./stream-driver.js";
import { checkMilliseconds, realTime, type Scheduler, throwIfCancelled, Waits } from "./waits.js";

const DEFAULT_TIMEOUT = 3000;

/** Everything that the contract promises about waiting, on top of a driver and a source of time. */
export function createTimedStream(driver: StreamDriver, schedule: Scheduler): CustomStream {
  const inbox = new Inbox();
  const waits = new Waits(schedule);
  const queue = new CallQueue();
  let defaultTimeout = DEFAULT_TIMEOUT;
  let lost: DiveError | undefined;
  let closing: Promise<void> | undefined;
  let reading = false;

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

  async function callNow<T>(
    action: string,
    call: (options: WaitOptions) => T | Promise<T>,
    { timeout = defaultTimeout, signal }: WaitOptions = {},
  ): Promise<T> {
    throwIfCancelled(signal);
    checkMilliseconds(timeout);
    if (lost) throw lost;
    let outcome: { value: T } | { error: unknown } | undefined;
    const settle = (result: typeof outcome) => {
      outcome = result;
      waits.wake();
    };
    new Promise<T>((resolve) => resolve(call({ timeout, signal }))).then(
      (value) => settle({ value }),
      (error) => settle({ error }),
    );
    await waits.until(() => outcome !== undefined || lost !== undefined, timeout, signal);
    if (outcome && "value" in outcome) return outcome.value;
    if (lost) throw lost;
    if (!outcome) throw new DiveError("timeout", `Could not ${action} within ${timeout} ms`);
    throw ioError(action, outcome.error);
  }

  /** Calls the driver after all earlier calls, so that a line change cannot overtake a write. */
  async function callInTurn(
    action: string,
    call: (options: WaitOptions) => unknown,
    { timeout, signal }: WaitOptions = {},
  ): Promise<void> {
    // The signal stays with the queue: a cancelled write that has begun must end before the next begins.
    await queue.run(() => callNow(action, call, { timeout }), signal);
  }

  return {
    transport: driver.transport,
    // Virtual time would run out at once on a capability that does real work, so there they stay as given.
    ...(schedule === realTime
      ? guardCapabilities(driver, callNow)
      : omitAbsent({ ble: driver.ble, usb: driver.usb, storage: driver.storage })),

    async read(size, options = {}) {
      checkSize(size, "size");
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
      return callInTurn(`write ${copy.length} bytes`, (given) => driver.write(copy, given), options);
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
      if (closing) return closing.catch(() => undefined);
      lost ??= new DiveError("disconnected", "The stream is closed");
      inbox.clear();
      closing = Promise.resolve().then(async () => {
        try {
          await driver.close?.();
        } catch (cause) {
          throw ioError("close the link", cause);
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
