import type { Scheduler } from "../stream/waits.js";

interface Timer {
  readonly due: number;
  readonly byHost: boolean;
  readonly callback: () => void;
}

/** Runs once all promise callbacks have run, without the millisecond that `setTimeout` would cost. */
export function afterMicrotasks(callback: () => void): void {
  if (typeof setImmediate === "function") {
    setImmediate(callback);
    return;
  }
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(undefined);
}

/**
 * Time that jumps to the next timer when nothing else can run. It passes only while the host waits, so that
 * the device does not time out while the application saves a file.
 */
export class VirtualClock {
  readonly #timers = new Set<Timer>();
  #now = 0;
  #isTickPlanned = false;

  get now(): number {
    return this.#now;
  }

  scheduler(side: "host" | "device"): Scheduler {
    return (milliseconds, callback) => {
      const timer = { due: this.#now + milliseconds, byHost: side === "host", callback };
      this.#timers.add(timer);
      this.#planTick();
      return () => this.#timers.delete(timer);
    };
  }

  #planTick(): void {
    if (this.#isTickPlanned) return;
    this.#isTickPlanned = true;
    afterMicrotasks(() => this.#tick());
  }

  #tick(): void {
    this.#isTickPlanned = false;
    const timers = [...this.#timers];
    if (!timers.some(({ byHost }) => byHost)) return;
    const next = timers.reduce((earliest, timer) => (timer.due < earliest.due ? timer : earliest));
    if (!Number.isFinite(next.due)) return;
    this.#now = next.due;
    this.#timers.delete(next);
    next.callback();
    this.#planTick();
  }
}
