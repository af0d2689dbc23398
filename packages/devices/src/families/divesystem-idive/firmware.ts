import type { Generation } from "./models.js";

const MAJOR = 10_000_000;

/** APOS4 is firmware 4 and later. It sends longer records, several at a time. */
export const APOS4 = { firmware: 4 * MAJOR, recordSize: 64, recordsPerAnswer: 3 } as const;

export function isApos4({ canRunApos4 }: Generation, firmware: number): boolean {
  return canRunApos4 && firmware >= APOS4.firmware;
}

/** How a device with this firmware sends its records. */
export function recordFormat(generation: Generation, firmware: number) {
  return isApos4(generation, firmware) ? APOS4 : { recordSize: generation.recordSize, recordsPerAnswer: 1 };
}

/** 40126016 is 4.1.26, build 16. A number too small for that form stays as it is. */
export function firmwareName(firmware: number): string | undefined {
  if (firmware === 0 || firmware === 0xffffffff) return undefined;
  if (firmware < MAJOR) return String(firmware);
  const parts = [firmware / MAJOR, (firmware / 100_000) % 100, (firmware / 1000) % 100, firmware % 1000];
  return parts.map(Math.floor).join(".");
}
