import {
  type Bar,
  type Celsius,
  Depth,
  type Kilograms,
  type Liters,
  Mass,
  type Meters,
  Pressure,
  type Seconds,
  Temperature,
  Volume,
  type WallClock,
  wallClockToSeconds,
} from "@dive/core";
import { badOption, checkedUnits, type PrintStyle } from "../options.js";

/** Makes a format give nothing for an unknown value. */
export function optional<T>(format: (value: T) => string): (value: T | undefined) => string {
  return (value) => (value === undefined ? "" : format(value));
}

function checkedLocale(locale = "en-US"): string {
  try {
    // An unknown language would fall back to the host's.
    const [supported] = Intl.DateTimeFormat.supportedLocalesOf(locale);
    if (supported) return supported;
  } catch {
    // A malformed tag is refused like an unknown one.
  }
  throw badOption("locale", "a language tag such as en-GB", locale);
}

/** `47min`, or from an hour on what `long` makes of the hours and minutes. */
function hoursAndMinutes(long: (hours: number, minutes: string) => string) {
  return optional((seconds: Seconds) => {
    const minutes = Math.round(seconds / 60);
    return minutes < 60
      ? `${minutes}min`
      : long(Math.floor(minutes / 60), String(minutes % 60).padStart(2, "0"));
  });
}

export type Formats = ReturnType<typeof createFormats>;

/** Values as Subsurface prints them: the unit follows the number with no space. */
export function createFormats(style: PrintStyle) {
  const metric = checkedUnits(style.units) === "metric";
  const locale = checkedLocale(style.locale);
  const numberFormats = [0, 1, 2].map(
    (digits) =>
      new Intl.NumberFormat(locale, { minimumFractionDigits: digits, maximumFractionDigits: digits }),
  );
  const number = (value: number, decimals: 0 | 1 | 2) =>
    numberFormats[decimals]?.format(Math.abs(value) < 0.5 / 10 ** decimals ? 0 : value) ?? "";
  const clock = (options: Intl.DateTimeFormatOptions) => {
    const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" });
    return optional((time: WallClock) =>
      format.format(wallClockToSeconds(time) * 1000).replaceAll("\u202f", " "),
    );
  };
  const unit = metric
    ? { depth: "m", pressure: "bar", volume: "L", temperature: "°C", weight: "kg" }
    : { depth: "ft", pressure: "psi", volume: "cuft", temperature: "°F", weight: "lbs" };
  const depth = (meters: Meters) =>
    metric ? number(meters, meters < 20 ? 1 : 0) : number(Depth.fromMeters(meters).feet, 0);
  const pressure = (bar: Bar) => number(metric ? bar : Pressure.fromBar(bar).psi, 0);
  const volume = (liters: Liters) =>
    metric ? number(liters, 1) : number(Volume.fromLiters(liters).cubicFeet, 2);
  return {
    metric,
    unit,
    number,
    date: clock({ dateStyle: "short" }),
    longDate: clock({ dateStyle: "medium" }),
    time: clock({ timeStyle: "short" }),
    duration: hoursAndMinutes((hours, minutes) => `${hours}:${minutes}h`),
    totalTime: hoursAndMinutes((hours, minutes) => `${hours}h ${minutes}min`),
    bareDepth: optional(depth),
    barePressure: optional(pressure),
    bareVolume: optional(volume),
    depth: optional((meters: Meters) => depth(meters) + unit.depth),
    pressure: optional((bar: Bar) => pressure(bar) + unit.pressure),
    volume: optional((liters: Liters) => volume(liters) + unit.volume),
    temperature: optional(
      (celsius: Celsius) =>
        number(metric ? celsius : Temperature.fromCelsius(celsius).fahrenheit, 1) + unit.temperature,
    ),
    weight: optional((kilograms: Kilograms) => {
      const value = metric ? kilograms : Mass.fromKilograms(kilograms).pounds;
      return number(value, value < (metric ? 20 : 40) ? 1 : 0) + unit.weight;
    }),
  };
}
