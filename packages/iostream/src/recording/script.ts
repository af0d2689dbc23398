import { DiveError } from "@dive/core";
import { fromHex } from "@dive/core/text";
import type { Inbox } from "../stream/inbox.js";
import type { CallEvent } from "../wrappers/observe.js";
import type { RecordedEvent } from "./recording-format.js";

export type RecordedCall = CallEvent & { readonly line: number };

/** Calls whose answers do not depend on their place among reads and writes. */
const LOOKUPS = ["name", "readCharacteristic", "list", "readFile"];
/** Calls that a replay may add or leave out, since they send no data. */
const LINE_CONTROL = ["purge", "configure", "setDtr", "setRts", "setBreak", "setLatency"];

const signature = (call: string, args: readonly unknown[] = []) =>
  `${call}(${JSON.stringify(args).slice(1, -1)})`;
const shorten = (text: string) => (text.length > 96 ? `${text.slice(0, 96)}…` : text);
const isLineControl = (event: RecordedEvent) => "call" in event && LINE_CONTROL.includes(event.call);

/** A recording being played: which event comes next, and whether the host has kept to it. */
export class Script {
  readonly #events: RecordedEvent[] = [];
  readonly #answers = new Map<string, { calls: RecordedCall[]; asked: number }>();
  readonly #inbox: Inbox;
  #position = 0;
  /** Hex digits of the next write line that have been written already. */
  #written = 0;
  /** Why nothing more is played. */
  #end: DiveError | undefined;
  /** The answer to calls that are not on record once the link is lost. Those that are may still read. */
  #lost: DiveError | undefined;

  /** What the device sent and the host did not read before going on is put in `inbox`. */
  constructor(events: readonly RecordedEvent[], inbox: Inbox) {
    this.#inbox = inbox;
    for (const event of events) {
      if ("call" in event && LOOKUPS.includes(event.call)) {
        const key = signature(event.call, event.with);
        const answers = this.#answers.get(key) ?? { calls: [], asked: 0 };
        answers.calls.push(event);
        this.#answers.set(key, answers);
      } else if (!("read" in event && event.read === "")) {
        this.#events.push(event);
      }
    }
  }

  /** The next packet from the device, `"silence"` where the recorded host timed out, or `"wait"` on its turn. */
  nextInput(): Uint8Array | "silence" | "wait" {
    const event = this.#next();
    if (!event && this.#lost) throw this.#lost;
    if (!event || "write" in event || ("call" in event && event.call !== "read")) return "wait";
    this.#position++;
    if ("call" in event) this.#outcome(event);
    return "read" in event ? fromHex(event.read) : "silence";
  }

  /** Without `isPacket`, writes may be cut otherwise than the recording's. */
  write(hex: string, isPacket: boolean): void {
    let rest = hex;
    do {
      const event = this.#nextOutput(`a write of ${shorten(hex)}`);
      const expected = "write" in event ? event.write.slice(this.#written) : undefined;
      const length = Math.min(rest.length, expected?.length ?? 0);
      const agrees = isPacket ? expected === rest : expected?.slice(0, length) === rest.slice(0, length);
      if (!agrees) this.#differ(event, `a write of ${shorten(hex)}`);
      rest = rest.slice(length);
      this.#written = length === expected?.length ? 0 : this.#written + length;
      if (this.#written === 0) this.#position++;
    } while (rest !== "");
    const after = this.#events[this.#position];
    if (after && "call" in after && after.call === "write") {
      this.#position++;
      this.#outcome(after);
    }
  }

  /** A control transfer, which must come in its recorded place. */
  transfer(call: string, args: readonly unknown[]): RecordedCall {
    const actual = signature(call, args);
    const event = this.#nextOutput(actual);
    if (!("call" in event) || signature(event.call, event.with) !== actual) this.#differ(event, actual);
    this.#position++;
    return this.#outcome(event);
  }

  /** Line control fails where the recorded call failed, and otherwise succeeds. */
  control(call: string, args: readonly unknown[]): void {
    if (this.#end) throw this.#end;
    const event = this.#events[this.#position];
    if (!event || !("call" in event) || signature(event.call, event.with) !== signature(call, args)) {
      if (this.#lost) throw this.#lost;
      return;
    }
    this.#position++;
    this.#outcome(event);
  }

  hasAnswer(call: string): boolean {
    return this.#answers.has(signature(call));
  }

  /** The recorded answers to a call in their order; the last one repeats. */
  lookUp(call: string, args: readonly unknown[]): RecordedCall {
    if (this.#end) throw this.#end;
    const answers = this.#answers.get(signature(call, args));
    const event = answers?.calls[Math.min(answers.asked++, answers.calls.length - 1)];
    if (event) return this.#outcome(event);
    throw (
      this.#lost ??
      new DiveError("invalid-input", `The recording holds no answer to ${signature(call, args)}`)
    );
  }

  close(): void {
    this.#end = new DiveError("disconnected", "The stream is closed");
  }

  #next(): RecordedEvent | undefined {
    if (this.#end) throw this.#end;
    for (; ; this.#position++) {
      const event = this.#events[this.#position];
      if (!event || !isLineControl(event)) return event;
      if ("call" in event && event.error?.code === "disconnected") this.#noteError(event.error);
    }
  }

  #nextOutput(actual: string): RecordedEvent {
    for (let input = this.nextInput(); input !== "wait"; input = this.nextInput()) {
      if (input !== "silence") this.#inbox.push(input);
    }
    const event = this.#next();
    if (event) return event;
    this.#end = new DiveError("disconnected", `The recording ends before ${actual}`);
    throw this.#end;
  }

  #outcome(event: RecordedCall): RecordedCall {
    if (event.error) throw this.#noteError(event.error);
    return event;
  }

  #noteError({ code, message }: NonNullable<CallEvent["error"]>): DiveError {
    const error = new DiveError(code, message);
    if (code === "disconnected") this.#lost = error;
    return error;
  }

  /** The error stays, and is not one that a download retries: no later answer could be trusted. */
  #differ(event: RecordedEvent, actual: string): never {
    const { line } = event;
    const expected =
      "write" in event ? `a write of ${shorten(event.write)}` : "call" in event ? event.call : "";
    const message = `Line ${line} of the recording expects ${expected}, but got ${actual}. Is it of another model, or made with other options?`;
    this.#end = new DiveError("invalid-input", message, { line });
    throw this.#end;
  }
}
