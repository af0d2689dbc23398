import { type DiveErrorCode, isDiveError, omitAbsent } from "@dive/core";
import { toHex } from "@dive/core/text";
import type { Capabilities, ControlSetup, IoStream, LineSettings, WaitOptions } from "../io-stream.js";
import { ioError } from "../stream/checks.js";
import { Inbox } from "../stream/inbox.js";
import { forward, fromPacketLayer } from "./layer.js";

/** A call other than a plain read or write, or any call that failed. Bytes are in hex. */
export interface CallEvent {
  readonly call: string;
  readonly with?: readonly unknown[];
  readonly result?: unknown;
  readonly error?: { readonly code: DiveErrorCode; readonly message: string };
}

/** Something that happened on a stream, as JSON can hold it. */
export type StreamEvent =
  { readonly write: string } | { readonly read: string } | { readonly timeout: true } | CallEvent;

/** In a fixed order, so that equal setups give equal JSON. */
export function setupArguments({ requestType, recipient, request, value, index }: ControlSetup): unknown[] {
  return [requestType, recipient, request, value, index];
}

export function lineArguments(settings: LineSettings): unknown[] {
  const { baudRate, dataBits = 8, parity = "none", stopBits = 1, flowControl = "none" } = settings;
  return [baudRate, dataBits, parity, stopBits, flowControl];
}

/** Failures that are the host's own doing, and say nothing about the device. */
const HOST_FAULTS: readonly DiveErrorCode[] = ["cancelled", "invalid-input"];

type Watch = <T>(call: string, args: readonly unknown[], result: Promise<T>) => Promise<T>;

function watchCapabilities({ ble, usb, storage }: Capabilities, watch: Watch): Capabilities {
  return omitAbsent<Capabilities>({
    ble: ble && {
      name: () => watch("name", [], ble.name()),
      readCharacteristic: (uuid, options) =>
        watch("readCharacteristic", [uuid], ble.readCharacteristic(uuid, options)),
    },
    usb: usb && {
      controlIn: (setup, length, options) =>
        watch("controlIn", [...setupArguments(setup), length], usb.controlIn(setup, length, options)),
      controlOut(setup, data, options) {
        const args = [...setupArguments(setup), toHex(data ?? new Uint8Array())];
        return watch("controlOut", args, usb.controlOut(setup, data, options));
      },
    },
    storage: storage && {
      list: (path, options) => watch("list", [path], storage.list(path, options)),
      readFile: (path, options) => watch("readFile", [path], storage.readFile(path, options)),
    },
  });
}

/**
 * Tells `listener` all that passes. Input is taken in the packets in which it came, so that an answer
 * that breaks off is seen too.
 */
export function observe(stream: IoStream, listener: (event: StreamEvent) => void): IoStream {
  const inbox = new Inbox();

  function tell(event: StreamEvent): void {
    try {
      listener(event);
    } catch (cause) {
      throw ioError("log the stream", cause);
    }
  }

  function fail(call: Omit<CallEvent, "error">, error: unknown): never {
    if (isDiveError(error) && !HOST_FAULTS.includes(error.code)) {
      const { code, message } = error;
      tell(
        call.call === "read" && code === "timeout"
          ? { timeout: true }
          : { ...call, error: { code, message } },
      );
    }
    throw error;
  }

  const watch: Watch = async (name, args, pending) => {
    const call = omitAbsent({ call: name, with: args.length > 0 ? args : undefined });
    const result = await pending.catch((error) => fail(call, error));
    tell(omitAbsent({ ...call, result: result instanceof Uint8Array ? toHex(result) : result }));
    return result;
  };

  async function readPacket(options?: WaitOptions): Promise<Uint8Array> {
    const packet = await stream.readPacket(options).catch((error) => fail({ call: "read" }, error));
    tell({ read: toHex(packet) });
    return packet;
  }

  return fromPacketLayer(
    {
      ...forward(stream),
      ...watchCapabilities(stream, watch),
      readPacket,
      async write(data, options) {
        tell({ write: toHex(data) });
        await stream.write(data, options).catch((error) => fail({ call: "write" }, error));
      },
      async poll(timeout, options) {
        const isReady = await stream.poll(timeout, options).catch((error) => fail({ call: "read" }, error));
        // What made the answer true must be on record even if it is purged next.
        if (isReady) inbox.push(await readPacket(options));
        else tell({ timeout: true });
        return isReady;
      },
      purge: () => watch("purge", [], stream.purge()),
      configure: (settings) => watch("configure", lineArguments(settings), stream.configure(settings)),
      setDtr: (on) => watch("setDtr", [on], stream.setDtr(on)),
      setRts: (on) => watch("setRts", [on], stream.setRts(on)),
      setBreak: (on) => watch("setBreak", [on], stream.setBreak(on)),
      setLatency: (milliseconds) => watch("setLatency", [milliseconds], stream.setLatency(milliseconds)),
    },
    inbox,
  );
}
