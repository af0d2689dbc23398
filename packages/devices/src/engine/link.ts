import { type ClockPair, DiveError, omitAbsent } from "@dive/core";
import type { CancelOptions, Capabilities, IoStream } from "@dive/iostream";
import type { HostTime, Link } from "../backend/session.js";
import { drain, retry } from "./retry.js";

/** What the engine and a backend's link share. */
export interface LinkState {
  /** The signal of the operation that is running. */
  signal?: AbortSignal;
  /** Whether the backend needs the host's clock, and the pair if the host's time was given. */
  needsClock?: boolean;
  clock?: ClockPair;
}

type Bind = <Options extends CancelOptions>(options?: Options) => Options | CancelOptions;

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new DiveError("cancelled", "Cancelled", { cause: signal.reason });
}

function bindCapabilities({ ble, usb, storage }: Capabilities, bind: Bind): Capabilities {
  return omitAbsent<Capabilities>({
    ble: ble && {
      name: () => ble.name(),
      readCharacteristic: (uuid, options) => ble.readCharacteristic(uuid, bind(options)),
    },
    usb: usb && {
      controlIn: (setup, length, options) => usb.controlIn(setup, length, bind(options)),
      controlOut: (setup, data, options) => usb.controlOut(setup, data, bind(options)),
    },
    storage: storage && {
      list: (path, options) => storage.list(path, bind(options)),
      readFile: (path, options) => storage.readFile(path, bind(options)),
    },
  });
}

/** Binds a stream to whichever signal `state` holds, so that no backend can forget to pass it on. */
export function createLink(
  stream: IoStream,
  device: string,
  state: LinkState,
  hostTime?: () => HostTime,
): Link {
  const bind: Bind = (options) => ({ ...options, signal: state.signal });
  const link: Link = {
    transport: stream.transport,
    ...bindCapabilities(stream, bind),
    read: (size, options) => stream.read(size, bind(options)),
    readPacket: (options) => stream.readPacket(bind(options)),
    write: (data, options) => stream.write(data, bind(options)),
    poll: (timeout) => stream.poll(timeout, bind()),
    sleep: (milliseconds) => stream.sleep(milliseconds, bind()),
    purge: () => stream.purge(),
    setTimeout: (milliseconds) => stream.setTimeout(milliseconds),
    configure: (settings) => stream.configure(settings),
    setDtr: (on) => stream.setDtr(on),
    setRts: (on) => stream.setRts(on),
    setBreak: (on) => stream.setBreak(on),
    setLatency: (milliseconds) => stream.setLatency(milliseconds),
    // The stream belongs to the application.
    close: () => Promise.resolve(),

    retry: (subject, exchange, options) => retry({ stream: link, device }, subject, exchange, options),
    drain: () => drain(link),
    noteDeviceClock(ticks) {
      const now = hostTime?.();
      state.needsClock = true;
      state.clock = now && { device: ticks, host: Math.floor(now.unixTime), utcOffset: now.utcOffset };
    },
  };
  return link;
}
