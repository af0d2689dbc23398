import { omitAbsent } from "@dive/core";
import type { IoStream } from "../io-stream.js";
import { observe } from "../wrappers/observe.js";
import {
  CAPABILITIES,
  RECORDING_VERSION,
  type RecordingHeader,
  type RecordingMetadata,
} from "./recording-format.js";

/** Options of {@link withRecording}. */
export interface RecordingOptions {
  /** Kept in the first line, and given back by the replay. */
  readonly metadata?: RecordingMetadata;
}

/**
 * Records all that passes as JSON lines, which {@link createReplay} plays back. `save` gets each line as it
 * happens, with its closing newline. Closing it closes `stream`.
 *
 * @example
 * const { host } = createMemoryPair({ transport: "serial" });
 * let text = "";
 * await withRecording(host, (line) => (text += line)).write(Uint8Array.of(0xc2, 0x67));
 * // {"version":1,"transport":"serial","capabilities":[]}
 * // {"write":"c267"}
 */
export function withRecording(
  stream: IoStream,
  save: (line: string) => void,
  { metadata }: RecordingOptions = {},
): IoStream {
  const header = omitAbsent<RecordingHeader>({
    version: RECORDING_VERSION,
    transport: stream.transport,
    capabilities: CAPABILITIES.filter((name) => stream[name] !== undefined),
    metadata,
  });
  save(`${JSON.stringify(header)}\n`);
  return observe(stream, (event) => save(`${JSON.stringify(event)}\n`));
}
