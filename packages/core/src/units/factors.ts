// Every factor is exact, by the 1959 definitions of the yard and the pound.

export const STANDARD_GRAVITY = 9.80665; // m/s²
export const PASCALS_PER_BAR = 100_000;
export const BAR_PER_ATMOSPHERE = 1.01325;
export const METERS_PER_FOOT = 0.3048;
export const KILOGRAMS_PER_POUND = 0.45359237;
export const BAR_PER_PSI = (KILOGRAMS_PER_POUND * STANDARD_GRAVITY) / 0.0254 ** 2 / PASCALS_PER_BAR;
export const LITERS_PER_CUBIC_FOOT = 28.316846592;
export const KELVIN_AT_ZERO_CELSIUS = 273.15;
