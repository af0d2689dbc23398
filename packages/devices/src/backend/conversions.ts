import { type Bar, type Celsius, Depth, type Meters, Pressure } from "@dive/core";

// Core's factors as plain arithmetic, for loops over samples.
const FOOT = /* @__PURE__ */ (() => Depth.fromFeet(1).meters)();
const PSI = /* @__PURE__ */ (() => Pressure.fromPsi(1).bar)();

export const feetToMeters = (feet: number): Meters => feet * FOOT;
export const metersToFeet = (meters: Meters): number => meters / FOOT;
export const psiToBar = (psi: number): Bar => psi * PSI;
export const barToPsi = (bar: Bar): number => bar / PSI;
export const fahrenheitToCelsius = (fahrenheit: number): Celsius => ((fahrenheit - 32) * 5) / 9;
export const celsiusToFahrenheit = (celsius: Celsius): number => (celsius * 9) / 5 + 32;
