import type { UddfGenerator } from "../schema/elements.js";

/** Whether `<cns>` and `<gradientfactor>` count in percent or from 0 to 1. Programs disagree. */
export type Scale = "percent" | "fraction";

/** Habits of one exporter that the values alone do not give away. */
export interface Quirks {
  /** Absent where each dive's values must tell. */
  readonly scale?: Scale;
  /** A tank pressure of 0 in a waypoint is no reading. */
  readonly zeroPressure?: boolean;
  /** A `Z` after the start means nothing: the time is local. */
  readonly localTimeAsUtc?: boolean;
  /** `+00:07` is seven hours. */
  readonly offsetHoursAsMinutes?: boolean;
  /** Millibar that were converted as though they were psi. */
  readonly surfacePressureAsPsi?: boolean;
  /** Mixes named CC1 to CC5 are diluents. */
  readonly diluentsByName?: boolean;
  /** Exactly 273.15 K is not recorded. */
  readonly freezingIsUnknown?: "air" | "air-and-water";
  /** A heading or remaining bottom time that is 0 throughout is not recorded. */
  readonly zeroThroughout?: boolean;
  /** `<decostop>` is a ceiling, and its duration means nothing. */
  readonly stopIsCeiling?: boolean;
  /** Matches the cell readings of a second controller, which repeat the first one's cells. */
  readonly repeatedCells?: RegExp;
  /** A dive with no date and no samples only anchors a surface interval. */
  readonly stubDives?: boolean;
  /** Dives do not link to their computer, since the file is from just one. */
  readonly soleComputer?: boolean;
  /** Ratings and visibility are whole stars, spread over UDDF's scales. */
  readonly stars?: boolean;
  /** Trips come after the dives, and only the trip links the two. */
  readonly tripsFollowDives?: boolean;
}

interface Exporter {
  /** Tested against the generator's name, or its maker's name and homepage if it has none. */
  readonly signature: RegExp;
  readonly quirks: Quirks;
}

export const OWN_GENERATOR = "@dive/uddf";
/** For dives that this library wrote, in whoever's file they stand. */
export const NO_QUIRKS: Quirks = { scale: "percent" };
/** The metres that Subsurface writes for 1 to 5 stars of visibility. */
export const VISIBILITY_OF_STARS = [1, 3, 5, 10, 15];

const EXPORTERS: readonly Exporter[] = [
  { signature: /^@dive\/uddf/, quirks: NO_QUIRKS },
  {
    signature: /shearwater/i,
    quirks: { scale: "percent", localTimeAsUtc: true, surfacePressureAsPsi: true, diluentsByName: true },
  },
  {
    signature: /subsurface/i,
    quirks: { scale: "percent", freezingIsUnknown: "air", stars: true, tripsFollowDives: true },
  },
  { signature: /oceanic(?:worldwide|\s*\+|.plus)/i, quirks: { offsetHoursAsMinutes: true } },
  {
    signature: /divesight/i,
    quirks: {
      scale: "fraction",
      stopIsCeiling: true,
      repeatedCells: /_c2_/,
      stubDives: true,
      soleComputer: true,
    },
  },
  { signature: /diving log/i, quirks: { zeroThroughout: true } },
  { signature: /divelog_convert/i, quirks: { freezingIsUnknown: "air-and-water", soleComputer: true } },
  { signature: /uddf sdk/i, quirks: { soleComputer: true } },
];

export function quirksOf(generator: UddfGenerator | undefined): Quirks {
  const maker = generator?.manufacturer;
  const identity = generator?.name?.trim() || [maker?.name, ...(maker?.contact?.homepage ?? [])].join(" ");
  return { zeroPressure: true, ...EXPORTERS.find(({ signature }) => signature.test(identity))?.quirks };
}
