import { DiveError } from "@dive/core";
import { decodeText, toHex } from "@dive/core/text";
import type { CancelOptions, IoStream, Transport } from "../io-stream.js";
import { afterMicrotasks } from "../memory/virtual-clock.js";
import { Inbox } from "../stream/inbox.js";
import { checkMilliseconds, throwIfCancelled } from "../stream/waits.js";
import { fromPacketLayer } from "../wrappers/layer.js";
import { lineArguments } from "../wrappers/observe.js";
import { parseRecording, type RecordingMetadata } from "./recording-format.js";
import { replayCapabilities } from "./replay-capabilities.js";
import { Script } from "./script.js";

/** Options of {@link createReplay}. */
export interface ReplayStreamOptions {
  /** The transport of a plain capture, which does not state one. A recording's own transport wins. */
  readonly transport?: Transport;
}

/** A stream that plays the device's part of a recording. */
export interface ReplayStream extends IoStream {
  /** What the recording was given. It is empty for a plain capture. */
  readonly metadata: RecordingMetadata;
}

/**
 * Plays back what {@link withRecording} saved, or a plain capture of `write` and `read` lines, in no real time.
 * A write that differs from the recording rejects with `invalid-input` and names the line, as does every
 * call after it. A write beyond the end rejects with `disconnected`.
 *
 * @example
 * const stream = createReplay('{"write":"c267"}\n{"read":"aa"}', { transport: "serial" });
 * await stream.write(Uint8Array.of(0xc2, 0x67));
 * await stream.read(1); // 0xaa
 */
export function createReplay(
  recording: string | Uint8Array,
  options: ReplayStreamOptions = {},
): ReplayStream {
  const { header, events } = parseRecording(
    typeof recording === "string" ? recording : decodeText(recording).text,
  );
  const transport = header?.transport ?? options.transport;
  if (transport === undefined) {
    throw new DiveError("invalid-input", "This capture does not state its transport; name one", {
      field: "transport",
    });
  }
  const hasPackets = transport === "ble" || transport === "usbhid" || transport === "usb";
  const inbox = new Inbox();
  const script = new Script(events, inbox);

  /** Whether the device has more to say now. */
  async function receive({ signal }: CancelOptions = {}): Promise<boolean> {
    let input = script.nextInput();
    if (input === "wait") {
      // The host may have started to read just before its write.
      await new Promise<void>((resolve) => afterMicrotasks(resolve));
      throwIfCancelled(signal);
      input = script.nextInput();
    }
    if (typeof input !== "string") inbox.push(input);
    return typeof input !== "string";
  }

  const stream = fromPacketLayer(
    {
      transport,
      ...replayCapabilities(script, header?.capabilities ?? (transport === "ble" ? ["ble"] : [])),
      async readPacket(readOptions) {
        // The packet is in the inbox already, behind any that came before it.
        if (await receive(readOptions)) return new Uint8Array();
        throw new DiveError("timeout", "Nothing arrived at this point of the recording");
      },
      poll: (_timeout, pollOptions) => receive(pollOptions),
      write: async (data) => script.write(toHex(data), hasPackets),
      async sleep(milliseconds, sleepOptions) {
        throwIfCancelled(sleepOptions?.signal);
        checkMilliseconds(milliseconds);
      },
      setTimeout: checkMilliseconds,
      purge: async () => script.control("purge", []),
      configure: async (settings) => script.control("configure", lineArguments(settings)),
      setDtr: async (on) => script.control("setDtr", [on]),
      setRts: async (on) => script.control("setRts", [on]),
      setBreak: async (on) => script.control("setBreak", [on]),
      setLatency: async (milliseconds) => script.control("setLatency", [milliseconds]),
      close: async () => script.close(),
    },
    inbox,
  );
  return { ...stream, metadata: header?.metadata ?? {} };
}
