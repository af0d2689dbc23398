import type { Noble, Peripheral } from "@stoprocent/noble";
import type { CancelOptions } from "../../io-stream.js";
import { release, withDeadline } from "../../stream/deadline.js";
import { realTime, Waits } from "../../stream/waits.js";

const START_TIMEOUT = 5000;

interface ScanOptions extends CancelOptions {
  readonly milliseconds: number;
  /** Ends the scan early. */
  readonly until?: (peripheral: Peripheral) => boolean;
}

/** macOS hides a device's address, and gives it an id of its own. */
export function bleAddress({ address, id }: Peripheral): string {
  return `ble:${/^\w\w(:\w\w){5}$/.test(address) ? address : id}`.toLowerCase();
}

export async function scan(
  noble: Noble,
  { milliseconds, until, signal }: ScanOptions,
): Promise<Peripheral[]> {
  const seen = new Set<Peripheral>();
  const waits = new Waits(realTime);
  let isDone = false;
  const note = (peripheral: Peripheral) => {
    seen.add(peripheral);
    isDone ||= until?.(peripheral) ?? false;
    waits.wake();
  };
  noble.on("discover", note);
  try {
    // Many computers advertise no service, and give their name only in a later packet.
    await withDeadline("start a scan", () => noble.startScanningAsync([], true), {
      timeout: START_TIMEOUT,
      signal,
    });
    await waits.until(() => isDone, milliseconds, signal);
    return [...seen];
  } finally {
    noble.removeListener("discover", note);
    await release(() => noble.stopScanningAsync());
  }
}
