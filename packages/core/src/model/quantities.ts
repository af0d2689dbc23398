/** A length or depth in metres. */
export type Meters = number;
/** A time span in seconds. It may have a fraction. */
export type Seconds = number;
/** A pressure in bar. */
export type Bar = number;
/** A temperature in degrees Celsius. */
export type Celsius = number;
/** A volume in litres. */
export type Liters = number;
/** A mass in kilograms. */
export type Kilograms = number;
/** A share where 1 is 100 %. */
export type Fraction = number;
/** The time on a clock at the dive site, with no zone: `"2026-05-03T15:08:41"`. */
export type WallClock = string;
/** The units in which values are shown. The model itself is always metric. */
export type UnitSystem = "metric" | "imperial";
