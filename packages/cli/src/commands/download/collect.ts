import { type Dive, DiveError, isDiveError } from "@dive/core";
import { knownFingerprints, type RawDive } from "@dive/devices";
import { type DeviceSession, describeDevice } from "../../device/with-device.js";
import { progressBar } from "../../terminal/progress-bar.js";
import { note, type Terminal, warn } from "../../terminal/terminal.js";

/** All that a download brought, however it ended. */
export interface Harvest {
  /** Oldest first. */
  readonly dives: readonly Dive[];
  readonly undecoded: readonly RawDive[];
  /** How many dives had an error, the undecoded ones among them. */
  readonly failures: number;
  /** What ended the download early. */
  readonly interruption?: DiveError;
}

/** Downloads the dives that `held` lacks. */
export async function collectDives(
  terminal: Terminal,
  { device, signal, facts, recorded }: DeviceSession,
  held: readonly Dive[],
  stopAt = recorded?.stopAt,
): Promise<Harvest> {
  // A replay must skip what the recorded session skipped, whatever this logbook holds.
  const toSkip = recorded?.skipped ?? knownFingerprints(held, device);
  const has = (fingerprint: string) => {
    if (toSkip.has(fingerprint)) facts.skipped.add(fingerprint);
    return facts.skipped.has(fingerprint);
  };
  facts.stopAt = stopAt;
  note(terminal, `Downloading from ${describeDevice(device.info)}`);

  const bar = progressBar(terminal);
  const dives: Dive[] = [];
  const undecoded: RawDive[] = [];
  let failures = 0;
  let interruption: DiveError | undefined;
  try {
    for await (const result of device.download({ known: { has }, stopAt, signal, onProgress: bar.update })) {
      const complaints = result.error ? [result.error] : result.warnings;
      if (complaints.length > 0) bar.clear();
      warn(terminal, complaints);
      if (result.dive) dives.push(result.dive);
      else if (result.raw) undecoded.push(result.raw);
      if (result.error) failures++;
    }
  } catch (error) {
    // Whatever ended it, the finished dives are still to be saved.
    interruption = isDiveError(error) ? error : new DiveError("io", String(error), { cause: error });
  }
  bar.clear();
  return { dives: dives.reverse(), undecoded, failures, interruption };
}
