import { DiveError, isDiveError } from "@dive/core";
import type { Connection } from "./download.js";
import { throwIfCancelled } from "./link.js";

/** Lets one operation run at a time, and puts the device back to idle after one that did not finish. */
export class Operations {
  readonly #connection: Connection;
  readonly #closing = new AbortController();
  #isRunning = false;
  #isUnsettled = false;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async *iterate<T>(signal: AbortSignal | undefined, work: () => AsyncIterable<T>): AsyncGenerator<T, void> {
    this.#claim(signal);
    try {
      await this.#settle();
      yield* work();
      this.#isUnsettled = false;
    } finally {
      this.#isRunning = false;
    }
  }

  async run<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    this.#claim(signal);
    try {
      await this.#settle();
      const result = await work();
      this.#isUnsettled = false;
      return result;
    } finally {
      this.#isRunning = false;
    }
  }

  async close(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    this.#closing.abort();
    const { session, state, stream } = this.#connection;
    try {
      // Lets a cancelled read end before the goodbye starts its own.
      if (this.#isRunning) await stream.sleep(1);
      state.signal = undefined;
      await session.close?.();
    } catch (error) {
      // The dives are safe by now, and a goodbye that fails must not hide the error that came before it.
      if (!isDiveError(error)) throw error;
    } finally {
      state.signal = this.#closing.signal;
    }
  }

  #claim(signal: AbortSignal | undefined): void {
    const closing = this.#closing.signal;
    if (closing.aborted) throw new DiveError("disconnected", "The device is closed");
    if (this.#isRunning) throw new DiveError("busy", "The device is busy with another operation");
    throwIfCancelled(signal);
    this.#isRunning = true;
    this.#connection.state.signal = signal ? AbortSignal.any([signal, closing]) : closing;
  }

  async #settle(): Promise<void> {
    if (this.#isUnsettled) {
      await this.#connection.link.drain();
      await this.#connection.session.recover?.();
    }
    this.#isUnsettled = true;
  }
}
