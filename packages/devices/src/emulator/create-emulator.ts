import type { WallClock } from "@dive/core";
import { createMemoryPair, type IoStream, type Transport } from "@dive/iostream";
import type { Model } from "../models/model.js";
import type { HostLine } from "./family-emulator.js";
import { type EmulationOptions, keepAnswering, startEmulation } from "./start-emulation.js";

/** Options of {@link createEmulator}. */
export interface EmulatorOptions extends EmulationOptions {
  /** The default is the model's first. */
  readonly transport?: Transport;
}

/** What has crossed an emulator's link. */
export interface Traffic {
  /** Packets that the device has sent. Faults count these. */
  readonly packets: number;
  /** Requests that it has understood. `refuse` counts these. */
  readonly requests: number;
  /** Bytes from the device to the host. */
  readonly bytesRead: number;
  /** Bytes from the host to the device. */
  readonly bytesWritten: number;
  /** Virtual milliseconds since the start. */
  readonly elapsed: number;
}

/** A stream with an emulated dive computer at its other end. */
export interface Emulator extends IoStream {
  /** What has crossed the link so far. */
  traffic(): Traffic;
  /** The serial line as the host has set it. */
  line(): HostLine;
  /** The local time to which the host has last set the device's clock. */
  clock(): WallClock | undefined;
}

/**
 * An emulated dive computer that speaks the real protocol. Its time is virtual: sleeps and timeouts cost nothing.
 *
 * @example
 * const stream = createEmulator(model, { transport: "ble", dives: 5, faults: [{ kind: "drop", at: 20 }] });
 * const device = await openDevice(model, stream);
 */
export function createEmulator(model: Model, options: EmulatorOptions = {}): Emulator {
  const { transport = model.transports[0] ?? "serial" } = options;
  let line: HostLine = { breaks: 0, purges: 0 };
  let clock: WallClock | undefined;
  let bytesWritten = 0;
  const changeLine = (change: Partial<HostLine>) => {
    line = { ...line, ...change };
  };
  const { host, device, elapsed } = createMemoryPair({
    transport,
    configure: (settings) => changeLine({ settings }),
    setDtr: (dtr) => changeLine({ dtr }),
    setRts: (rts) => changeLine({ rts }),
    setBreak: (on) => changeLine({ breaks: line.breaks + Number(on) }),
    purge: () => changeLine({ purges: line.purges + 1 }),
  });
  const { wire, emulation } = startEmulation(model, device, options, {
    hostLine: () => line,
    noteClockSet(local) {
      clock = local;
    },
  });
  const { receive, disconnect, ...stream } = host;
  // A fault of the emulator itself reaches the host as the cause of a lost link.
  keepAnswering(emulation).catch(disconnect);

  return {
    ...stream,
    ...wire.expose(emulation, host),
    write(data, writeOptions) {
      bytesWritten += data.length;
      return host.write(data, writeOptions);
    },
    traffic() {
      const { packets, requests, bytes } = wire;
      return { packets, requests, bytesRead: bytes, bytesWritten, elapsed: elapsed() };
    },
    line: () => line,
    clock: () => clock,
  };
}

/**
 * Plays a dive computer on a real stream, such as a serial port, in real time. It resolves when the stream is
 * closed or lost. Line control is not visible there, so the device does not insist on it.
 */
export async function serveEmulator(
  model: Model,
  stream: IoStream,
  options: EmulationOptions = {},
): Promise<void> {
  const observer = { hostLine: () => undefined, noteClockSet: () => {} };
  await keepAnswering(startEmulation(model, stream, options, observer).emulation);
}
