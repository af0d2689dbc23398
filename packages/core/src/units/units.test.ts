import fc from "fast-check";
import { expect, test } from "vitest";
import { Depth, Duration, Mass, Pressure, Temperature, Volume } from "../index.js";

test("conversions follow the exact definitions", () => {
  expect(Depth.fromFeet(60).meters).toBeCloseTo(18.288, 12);
  expect(Temperature.fromFahrenheit(77).celsius).toBe(25);
  expect(Temperature.fromKelvin(273.15).fahrenheit).toBe(32);
  expect(Pressure.fromPsi(1).pascals).toBeCloseTo(6894.757293168, 8);
  expect(Pressure.fromAtmospheres(1).millibar).toBeCloseTo(1013.25, 10);
  expect(Volume.fromCubicFeet(1).cubicMeters).toBeCloseTo(0.3048 ** 3, 15);
  expect(Mass.fromPounds(1).kilograms).toBe(0.45359237);
  expect(Duration.fromHours(1.5).minutes).toBe(90);
});

test.each([
  [Depth, "Feet"],
  [Temperature, "Fahrenheit"],
  [Temperature, "Kelvin"],
  [Pressure, "Psi"],
  [Pressure, "Pascals"],
  [Pressure, "Millibar"],
  [Pressure, "Atmospheres"],
  [Volume, "CubicFeet"],
  [Volume, "CubicMeters"],
  [Mass, "Pounds"],
  [Duration, "Minutes"],
  [Duration, "Hours"],
])("a value reads back in the unit that it was given in (%#)", (Quantity, unit) => {
  const property = fc.property(fc.double({ min: -1e5, max: 1e5, noNaN: true }), (value) => {
    expect(Quantity[`from${unit}`](value)[unit[0].toLowerCase() + unit.slice(1)]).toBeCloseTo(value, 8);
  });
  fc.assert(property);
});

test("a value that is not a number is refused", () => {
  expect(() => Depth.fromFeet(Number.NaN)).toThrow("Expected a finite number for a depth, got NaN");
});

test("values are shown as divers round them, and never as minus zero", () => {
  expect(Depth.fromFeet(60).format()).toBe("18.3 m");
  expect(Depth.fromFeet(60).format("imperial")).toBe("60 ft");
  expect(Temperature.fromCelsius(-0.01).format()).toBe("0.0 °C");
  expect(Pressure.fromBar(206.84).format("imperial")).toBe("3000 psi");
  expect(Duration.fromSeconds(3599.6).format()).toBe("60:00");
  expect(Duration.fromSeconds(-65).format()).toBe("-1:05");
});
