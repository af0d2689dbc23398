import { Depth, Duration, Pressure, type UnitSystem, Volume } from "@dive/core";

// Rounding never shortens a stop, understates a load or overstates a supply. The allowance absorbs floating-point error.
export const up = (value: number) => Math.ceil(value - 1e-6) + 0;
export const down = (value: number) => Math.floor(value + 1e-6);

export const clock = (seconds: number, round = up) => Duration.fromSeconds(round(seconds)).format();
export const percent = (share: number) => `${up(share * 100)} %`;

export function hours(seconds: number): string {
  const minutes = up(seconds / 60);
  return `${Math.floor(minutes / 60)} h${minutes % 60 === 0 ? "" : ` ${minutes % 60} min`}`;
}

export function formats(units: UnitSystem) {
  const isMetric = units === "metric";
  const length = (meters: number) => (isMetric ? meters : Depth.fromMeters(meters).feet);
  const lengthUnit = isMetric ? "m" : "ft";
  return {
    /** With a decimal where it has one: a stop at 12 m is not one at 39 ft. */
    depth: (meters: number) => `${up(length(meters) * 10) / 10} ${lengthUnit}`,
    roughDepth: (meters: number) => `${Math.round(length(meters))} ${lengthUnit}`,
    volume: (liters: number) =>
      isMetric ? `${up(liters)} L` : `${(up(Volume.fromLiters(liters).cubicFeet * 10) / 10).toFixed(1)} cuft`,
    pressure(bar: number | undefined, round: (value: number) => number) {
      if (bar === undefined) return undefined;
      return isMetric ? `${round(bar)} bar` : `${round(Pressure.fromBar(bar).psi)} psi`;
    },
  };
}
