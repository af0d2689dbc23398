import {
  Depth,
  type Dive,
  type Gas,
  type Meters,
  type Sample,
  type Seconds,
  type UnitSystem,
} from "@dive/core";

/** Removes the noise that a conversion to metric and back leaves, so that 20 ft is 20 ft again. */
export function withoutNoise(value: number): number {
  return Math.round(value * 1e8) / 1e8;
}

/** Rounds half to even and drops trailing zeros, as existing overlay patterns expect. */
export function twoDecimals(value: number | undefined): string {
  if (value === undefined) return "";
  const hundredths = value * 100;
  const nearest = Math.round(hundredths);
  const isOddTie = nearest - hundredths === 0.5 && nearest % 2 !== 0;
  return String((isOddTie ? nearest - 1 : nearest) / 100);
}

export function depthUnit(units: UnitSystem): string {
  return units === "imperial" ? "ft" : "m";
}

export function shownDepth(depth: Meters, units: UnitSystem): number {
  return withoutNoise(units === "imperial" ? Depth.fromMeters(depth).feet : depth);
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

export function minutesAndSeconds(time: Seconds): string {
  return `${Math.floor(time / 60)}:${twoDigits(time % 60)}`;
}

/** Time left is rounded down. */
export function ndlMinutes({ ndl }: Sample): number | undefined {
  return ndl === undefined ? undefined : Math.floor(ndl / 60);
}

export function gasOf({ gases }: Dive, { gas }: Sample): Gas | undefined {
  return gas === undefined ? undefined : gases[gas];
}

/** Empty for a mix with helium, which overlays show by its fractions. */
export function gasMixture(gas: Gas | undefined): string {
  if (!gas || Math.round(gas.he * 100) > 0) return "";
  const o2 = Math.round(gas.o2 * 100);
  return o2 === 21 ? "Air" : `Nx${o2}`;
}
