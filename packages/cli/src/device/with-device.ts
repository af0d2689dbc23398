import { isDiveError } from "@dive/core";
import { type Device, type DeviceInfo, type HostTime, openDevice, systemTime } from "@dive/devices";
import { withTrace } from "@dive/iostream";
import { note, type Terminal, warn } from "../terminal/terminal.js";
import { type LinkOptions, openLink } from "./open-link.js";
import { type SessionFacts, traceTo } from "./trace-file.js";

export interface DeviceSession {
  readonly device: Device;
  /** Fires on Ctrl-C. */
  readonly signal: AbortSignal;
  /** The host's time, or in a replay the recorded one. */
  hostTime(): HostTime;
  /** What a replay has to repeat. */
  readonly recorded?: SessionFacts;
  /** What a trace will keep. */
  readonly facts: SessionFacts;
}

export function describeDevice({ model, serial, firmware }: DeviceInfo): string {
  return [model.name, serial && `serial ${serial}`, firmware && `firmware ${firmware}`]
    .filter(Boolean)
    .join(", ");
}

/** Connects as the flags say, does the work, and releases everything whatever happens. */
export async function withDevice<T>(
  terminal: Terminal,
  options: LinkOptions,
  work: (session: DeviceSession) => Promise<T>,
): Promise<T> {
  const signal = terminal.catchInterrupt();
  const { model, stream, recorded } = await openLink(terminal, options, signal);
  const facts: SessionFacts = { model: model.name, skipped: new Set() };
  const hostTime = () => {
    facts.hostTime = recorded?.hostTime ?? systemTime();
    return facts.hostTime;
  };
  const shown = terminal.args.includes("--debug")
    ? withTrace(stream, (line) => note(terminal, line))
    : stream;
  const trace = options.trace === undefined ? undefined : traceTo(options.trace, shown);
  let device: Device | undefined;
  try {
    device = await openDevice(model, trace?.stream ?? shown, { hostTime, signal });
    return await work({ device, signal, hostTime, recorded, facts });
  } finally {
    // Trouble with tidying up must not cost what the work has got.
    for (const tidyUp of [() => device?.close(), () => stream.close(), () => trace?.save(facts)]) {
      await tidyUp()?.catch((error) => {
        if (!isDiveError(error)) throw error;
        warn(terminal, [error]);
      });
    }
  }
}
