import type { Computer, Dive } from "@dive/core";
import type { Device, KnownFingerprints } from "./device.js";

/**
 * The dives of a logbook that came from this very device, for `download({ known })`. A fingerprint is often
 * just a start time, so a buddy's computer can have the same one; the serial number tells them apart.
 *
 * @example
 * device.download({ known: knownFingerprints(logbookDives, device) });
 */
export function knownFingerprints(dives: readonly Dive[], device: Pick<Device, "info">): KnownFingerprints {
  const byFingerprint = new Map<string, Computer[]>();
  for (const { computer } of dives.flatMap((dive) => [dive, ...(dive.otherRecordings ?? [])])) {
    if (computer?.fingerprint === undefined) continue;
    byFingerprint.set(computer.fingerprint, [...(byFingerprint.get(computer.fingerprint) ?? []), computer]);
  }
  // Some computers tell their serial number only during the download, so it is looked up late.
  const isThisDevice = ({ vendor, product, serial }: Computer) => {
    const { model, serial: ownSerial } = device.info;
    if (vendor !== model.vendor) return false;
    return ownSerial === undefined ? product === model.product.trim() : serial === ownSerial;
  };
  return { has: (fingerprint) => byFingerprint.get(fingerprint)?.some(isThisDevice) ?? false };
}
