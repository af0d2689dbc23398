import { Depth, Mass, Pressure, Temperature, type UnitSystem, Volume } from "@dive/core";

/** A quantity as bare numbers in the diver's unit, for inputs and axes. */
export interface Measure {
  readonly unit: string;
  readonly fromMetric: (value: number) => number;
  readonly toMetric: (value: number) => number;
}

export type Quantity = "depth" | "pressure" | "temperature" | "mass" | "consumption";

export const plain = (unit: string): Measure => ({
  unit,
  fromMetric: (value) => value,
  toMetric: (value) => value,
});

export const MEASURES: Record<UnitSystem, Record<Quantity, Measure>> = {
  metric: {
    depth: plain("m"),
    pressure: plain("bar"),
    temperature: plain("°C"),
    mass: plain("kg"),
    consumption: plain("L/min"),
  },
  imperial: {
    depth: {
      unit: "ft",
      fromMetric: (meters) => Depth.fromMeters(meters).feet,
      toMetric: (feet) => Depth.fromFeet(feet).meters,
    },
    pressure: {
      unit: "psi",
      fromMetric: (bar) => Pressure.fromBar(bar).psi,
      toMetric: (psi) => Pressure.fromPsi(psi).bar,
    },
    temperature: {
      unit: "°F",
      fromMetric: (celsius) => Temperature.fromCelsius(celsius).fahrenheit,
      toMetric: (fahrenheit) => Temperature.fromFahrenheit(fahrenheit).celsius,
    },
    mass: {
      unit: "lb",
      fromMetric: (kilograms) => Mass.fromKilograms(kilograms).pounds,
      toMetric: (pounds) => Mass.fromPounds(pounds).kilograms,
    },
    consumption: {
      unit: "cuft/min",
      fromMetric: (liters) => Volume.fromLiters(liters).cubicFeet,
      toMetric: (cubicFeet) => Volume.fromCubicFeet(cubicFeet).liters,
    },
  },
};

/** Common cylinders by their water volume in litres. A size in cubic feet would depend on the rated pressure. */
export const CYLINDERS = [
  { name: "3 L", volume: 3 },
  { name: "AL40", volume: 5.7 },
  { name: "7 L", volume: 7 },
  { name: "AL63", volume: 9 },
  { name: "10 L", volume: 10 },
  { name: "AL80", volume: 11.1 },
  { name: "12 L", volume: 12 },
  { name: "HP100", volume: 12.9 },
  { name: "15 L", volume: 15 },
  { name: "18 L", volume: 18 },
  { name: "2 × AL80", volume: 22.2 },
  { name: "2 × 12 L", volume: 24 },
  { name: "2 × HP100", volume: 25.8 },
  { name: "2 × 18 L", volume: 36 },
] as const;

/** Reads a decimal point or comma. `1,000` could be either a thousand or one, so it is not a number. */
export function parseNumber(text: string): number | undefined {
  const match = /^-?(?:\d+\.?\d*|\.\d+|\d*,\d{1,2})$/.exec(text.trim());
  const value = Number(match?.[0].replace(",", "."));
  return Number.isFinite(value) ? value : undefined;
}

/** A number for an input: about three significant digits, without a thousands separator. */
export function numberText(value: number): string {
  const size = Math.abs(value);
  return String(Number(value.toFixed(size >= 100 ? 0 : size >= 10 ? 1 : 2)));
}
