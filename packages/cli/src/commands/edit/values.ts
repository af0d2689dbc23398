import { isWallClock, type Seconds, type WallClock } from "@dive/core";
import { InvalidArgumentError } from "commander";

const AMOUNT = /^([+-]?)(?:(\d+)d)?(?:(\d+)h)?(?:(\d+)m(?:in)?)?(?:(\d+)s)?$/;

/** `2h`, `-1h30m`, `365d`. A bare number or `1:30` could mean several things, so they are refused. */
export function timeSpan(text: string): Seconds {
  const [, sign, ...parts] = AMOUNT.exec(text.toLowerCase().replace(/\s/g, "")) ?? [];
  if (parts.every((part) => part === undefined)) {
    throw new InvalidArgumentError("Expected a time with its units, such as 2h, -1h30m, 45s or 365d.");
  }
  const seconds = [86_400, 3600, 60, 1].reduce(
    (sum, unit, index) => sum + unit * Number(parts[index] ?? 0),
    0,
  );
  return sign === "-" ? -seconds : seconds;
}

export function wallClock(text: string): WallClock {
  const full = text
    .trim()
    .replace(" ", "T")
    .replace(/T(\d\d:\d\d)$/, "T$1:00");
  if (isWallClock(full)) return full;
  throw new InvalidArgumentError('Expected a date and time such as "2026-05-03 15:08".');
}

export function stars(text: string): number {
  const rating = Number(text.replace(",", "."));
  if (rating >= 1 && rating <= 5) return rating;
  throw new InvalidArgumentError("Expected 1 to 5 stars.");
}

export function position(text: string): { latitude: number; longitude: number } {
  const [, latitude, longitude] =
    /^\s*([+-]?\d+(?:\.\d+)?)\s*[, ]\s*([+-]?\d+(?:\.\d+)?)\s*$/.exec(text) ?? [];
  const degrees = { latitude: Number(latitude), longitude: Number(longitude) };
  if (Math.abs(degrees.latitude) <= 90 && Math.abs(degrees.longitude) <= 180) return degrees;
  throw new InvalidArgumentError("Expected degrees north and east, such as 28.572,34.537.");
}

export function names(text: string): string[] {
  return text.split(",").flatMap((name) => name.trim() || []);
}
