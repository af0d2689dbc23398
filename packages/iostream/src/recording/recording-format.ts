import { DiveError, type DiveErrorCode, omitAbsent } from "@dive/core";
import type { Capabilities, Transport } from "../io-stream.js";
import type { CallEvent, StreamEvent } from "../wrappers/observe.js";

export const RECORDING_VERSION = 1;

/** What an application keeps with a recording, such as the model or the host's time. */
export type RecordingMetadata = Readonly<Record<string, string | number | boolean>>;

/** The first line of a recording. A plain capture has none. */
export interface RecordingHeader {
  readonly version: number;
  readonly transport: Transport;
  readonly capabilities: readonly (keyof Capabilities)[];
  readonly metadata?: RecordingMetadata;
}

/** An event and the line that it stands on, from 1. */
export type RecordedEvent = StreamEvent & { readonly line: number };

export const CAPABILITIES = ["ble", "usb", "storage"] as const;
const TRANSPORTS: readonly Transport[] = [
  "serial",
  "bluetooth",
  "irda",
  "ble",
  "usbhid",
  "usb",
  "usbstorage",
];
const LINK_ERRORS: readonly DiveErrorCode[] = [
  "timeout",
  "disconnected",
  "protocol",
  "refused",
  "format",
  "unsupported",
  "limit",
  "not-found",
  "permission",
  "busy",
];

type Fields = Readonly<Record<string, unknown>>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function malformed(line: number, problem: string): DiveError {
  return new DiveError("format", `Line ${line} of the recording ${problem}`, { line });
}

export function hexAt(line: number, value: unknown): string {
  if (typeof value === "string" && value.length % 2 === 0 && !/[^0-9a-f]/i.test(value))
    return value.toLowerCase();
  throw malformed(line, "should hold pairs of hex digits");
}

function isMetadata(value: unknown): value is RecordingMetadata {
  const isPlain = (item: unknown) => ["string", "number", "boolean"].includes(typeof item);
  return isFields(value) && Object.values(value).every(isPlain);
}

function parseHeader(line: number, { version, transport, capabilities, metadata }: Fields): RecordingHeader {
  if (typeof version !== "number") throw malformed(line, "has a version that is not a number");
  if (version !== RECORDING_VERSION) {
    const message = `The recording has format version ${version}; this library reads version ${RECORDING_VERSION}`;
    throw new DiveError("unsupported", message, { line });
  }
  const known = TRANSPORTS.find((name) => name === transport);
  if (!known) throw malformed(line, `should name a transport: ${TRANSPORTS.join(", ")}`);
  if (metadata !== undefined && !isMetadata(metadata)) {
    throw malformed(line, "has metadata other than texts, numbers and booleans");
  }
  const listed = CAPABILITIES.filter((name) => Array.isArray(capabilities) && capabilities.includes(name));
  return omitAbsent({ version, transport: known, capabilities: listed, metadata });
}

function parseError(line: number, error: unknown): CallEvent["error"] {
  if (error === undefined) return undefined;
  if (!isFields(error) || typeof error.message !== "string")
    throw malformed(line, "has an error without a message");
  // The message will be shown, and the file may come from anyone.
  const message = error.message.replace(/\p{Cc}/gu, " ");
  return { code: LINK_ERRORS.find((code) => code === error.code) ?? "io", message };
}

function parseEvent(line: number, fields: Fields): RecordedEvent {
  if ("write" in fields && "read" in fields) throw malformed(line, "is both a write and a read");
  if ("write" in fields) return { line, write: hexAt(line, fields.write) };
  if ("read" in fields) return { line, read: hexAt(line, fields.read) };
  if ("timeout" in fields) return { line, timeout: true };
  const { call, result } = fields;
  if (typeof call !== "string" || !/^\w+$/.test(call)) {
    throw malformed(line, 'has none of "write", "read", "timeout" and "call"');
  }
  const args: unknown[] = Array.isArray(fields.with) ? fields.with : [];
  if (args.some((item) => typeof item === "object")) throw malformed(line, "has a nested argument");
  return omitAbsent({ line, call, with: args, result, error: parseError(line, fields.error) });
}

function parseFields(line: number, text: string): Fields {
  try {
    const value: unknown = JSON.parse(text);
    if (isFields(value)) return value;
  } catch {
    // The parser's message would quote the file, so the one below serves for both faults.
  }
  throw malformed(line, 'is not a JSON object such as {"write":"c267"}');
}

export function parseRecording(text: string): { header?: RecordingHeader; events: RecordedEvent[] } {
  let header: RecordingHeader | undefined;
  const events: RecordedEvent[] = [];
  for (const [index, content] of text.split(/\r\n?|\n/).entries()) {
    if (content.trim() === "") continue;
    const line = index + 1;
    const fields = parseFields(line, content.trim());
    if (!("version" in fields)) events.push(parseEvent(line, fields));
    else if (header || events.length > 0) throw malformed(line, "starts a second recording");
    else header = parseHeader(line, fields);
  }
  if (!header && events.length === 0) throw new DiveError("format", "The recording is empty");
  return omitAbsent({ header, events });
}
