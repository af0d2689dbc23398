import type { IoStream } from "../io-stream.js";
import { observe, type StreamEvent } from "./observe.js";

const spaced = (hex: string) => hex.replace(/..(?=.)/g, "$& ");

/** JSON leaves DEL and the C1 controls as they are, and terminals obey some of them. */
function quote(value: unknown): string {
  const escapeControl = (control: string) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[\u007f-\u009f]/g, escapeControl);
}

function describe(event: StreamEvent): string {
  if ("write" in event) return `> ${spaced(event.write)}`;
  if ("read" in event) return `< ${spaced(event.read)}`;
  if ("timeout" in event) return "< (silence)";
  const call = `${event.call}(${(event.with ?? []).map(quote).join(", ")})`;
  if (event.error) return `! ${call} ${event.error.code}: ${quote(event.error.message)}`;
  return event.result === undefined ? `* ${call}` : `* ${call} = ${quote(event.result)}`;
}

/**
 * Describes all that passes, one line at a time, for people to read: `>` is to the device, `<` from it,
 * `*` another call and `!` a failure. Closing it closes `stream`.
 *
 * @example
 * const { host } = createMemoryPair({ transport: "serial" });
 * await withTrace(host, console.error).write(Uint8Array.of(0xc2, 0x67)); // > c2 67
 */
export function withTrace(stream: IoStream, log: (line: string) => void): IoStream {
  return observe(stream, (event) => log(describe(event)));
}
