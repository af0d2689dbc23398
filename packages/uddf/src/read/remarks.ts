/** The kinds of correction. Later versions may add more. */
export type UddfCorrectionCode =
  | "local-time"
  | "offset-in-minutes"
  | "date-only"
  | "surface-pressure-as-psi"
  | "pressure-in-bar"
  | "volume-in-litres"
  | "mix-in-percent"
  | "beats-per-minute"
  | "temperature-in-celsius"
  | "stop-is-ceiling"
  | "repeated-cells"
  | "unused-tank"
  | "samples-sorted"
  | "visibility-in-stars"
  | "length-with-unit"
  | "stub-dive"
  | "placeholder";

/** What reading may put right, with the message for each. */
export const CORRECTIONS: Readonly<Record<UddfCorrectionCode, string>> = {
  "local-time": "The start ends in Z, but is the local time",
  "offset-in-minutes": "The hours of the UTC offset stand in its minutes",
  "date-only": "The start has no time of day, and was read as midnight",
  "surface-pressure-as-psi": "The surface pressure is millibar converted as though it were psi",
  "pressure-in-bar": "Pressures are in bar, not pascal",
  "volume-in-litres": "A tank's volume is in litres, not cubic metres",
  "mix-in-percent": "A mix is in percent, not fractions",
  "beats-per-minute": "The heart rate is per minute, not per second",
  "temperature-in-celsius": "Temperatures are in °C, not kelvin",
  "stop-is-ceiling": "Decompression stops are ceilings, and their durations were left out",
  "repeated-cells": "The second controller's readings of the same cells were left out",
  "unused-tank": "Tanks with no pressure, volume or gas were left out",
  "samples-sorted": "Waypoints were put in order of time",
  "visibility-in-stars": "The visibility stands for stars, not metres",
  "length-with-unit": "The visibility is text with a unit",
  "stub-dive": "A dive with no date and no samples is only a stub, and was left out",
  placeholder: "Placeholders were left out",
};

/** Takes note of what reading one dive met with. */
export interface Remarks {
  correct(code: UddfCorrectionCode, subject?: string): void;
  warn(code: string, message: string): void;
}

export const UNHEARD: Remarks = { correct() {}, warn() {} };

/** Notes a placeholder, and gives the absent value that it stands for. */
export function placeholder(remarks: Remarks, subject: string): undefined {
  remarks.correct("placeholder", subject);
  return undefined;
}
