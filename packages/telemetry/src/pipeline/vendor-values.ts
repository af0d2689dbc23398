import type { Sample } from "@dive/core";

// The keys of `Sample.extra` that the columns use. Each value holds until its key comes again.

export const tankStatusKey = (tank: number) => `tank${tank + 1}Status`;

/** Words in place of a pressure, such as "AI is off". */
export function tankStatus({ extra }: Sample, tank: number): string | undefined {
  const status = extra?.[tankStatusKey(tank)];
  return typeof status === "string" ? status : undefined;
}

/** Shearwater's flag reads backwards: it is true when no cells are in use. */
export function isExternalPpO2({ extra }: Sample): boolean {
  return extra?.externalPpO2 === true;
}

export function isGasSwitchNeeded({ extra }: Sample): boolean {
  return extra?.gasSwitchNeeded === true;
}

/** The computer logs an NDL of 0 because it has not computed one yet. */
export function isNdlPending({ extra }: Sample): boolean {
  return extra?.ndlPending === true;
}

export function cellMillivolts(sample: Sample, cell: number): number | undefined {
  const millivolts = sample.extra?.[`cell${cell + 1}Millivolts`];
  // Without cells, the third input still logs about 199 mV.
  return typeof millivolts === "number" && millivolts > 0 && !isExternalPpO2(sample) ? millivolts : undefined;
}
