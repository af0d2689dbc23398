import type { Computer, DiveMode, Seconds } from "@dive/core";
import { productName } from "../models.js";
import type { FitFile, FitMessage } from "./fit-file.js";
import {
  ACTIVITY,
  DEVICE,
  DEVICE_SETTINGS,
  DIVING,
  FILE_ID,
  GARMIN,
  MESSAGE,
  SESSION,
  SPORT,
  SUMMARY,
  TIME_CORRELATION,
} from "./profile.js";

/** Enough to tell who wrote a file and whether it is a dive. */
export const OUTLINE = [MESSAGE.fileId, MESSAGE.device, MESSAGE.sport, MESSAGE.session, MESSAGE.summary];

/** By sub-sport. */
const MODES: Readonly<Record<number, DiveMode>> = {
  53: "oc",
  54: "oc",
  55: "gauge",
  56: "freedive",
  57: "freedive",
  63: "ccr",
};

const SPORT_NAMES: Readonly<Record<number, string>> = {
  1: "running",
  2: "cycling",
  5: "swimming",
  11: "walking",
  17: "hiking",
};
const OTHER_VENDORS: Readonly<Record<number, string>> = { 23: "Suunto" };
const ACTIVITY_FILE = 4;

const sportOf = (file: FitFile) =>
  file.first(MESSAGE.sport)?.number(SPORT.sport) ?? file.first(MESSAGE.session)?.number(SESSION.sport);

export function diveMode(file: FitFile): DiveMode | undefined {
  const subSport =
    file.first(MESSAGE.sport)?.number(SPORT.subSport) ??
    file.first(MESSAGE.session)?.number(SESSION.subSport);
  return subSport === undefined ? undefined : MODES[subSport];
}

/** What the file holds in place of a dive, or `undefined` if it is one. */
export function otherContent(file: FitFile): string | undefined {
  // A settings or sport file names the sport too, but records nothing.
  const type = file.first(MESSAGE.fileId)?.number(FILE_ID.type) ?? ACTIVITY_FILE;
  if (type !== ACTIVITY_FILE) return `no activity (file type ${type})`;
  const sport = sportOf(file);
  const hasDepth = file.all(MESSAGE.summary).some((summary) => summary.number(SUMMARY.avgDepth));
  if (sport === DIVING || diveMode(file) || hasDepth) return undefined;
  if (sport === undefined) return "an activity without a sport";
  return SPORT_NAMES[sport] ? `a ${SPORT_NAMES[sport]} activity` : `an activity of sport ${sport}`;
}

/** The computer that wrote a file. An unknown product is named by its id, not taken for another. */
export function recorder(file: FitFile): Pick<Computer, "vendor" | "product" | "serial" | "firmware"> {
  const fileId = file.first(MESSAGE.fileId);
  const device = file.all(MESSAGE.device).find((message) => message.number(DEVICE.index) === 0);
  const maker = device?.number(DEVICE.manufacturer) ?? fileId?.number(FILE_ID.manufacturer) ?? GARMIN;
  // Early Mk1 firmware has another product's id in the file id.
  const id = device?.number(DEVICE.product) ?? fileId?.number(FILE_ID.product);
  const name = (maker === GARMIN ? productName(id) : undefined) ?? fileId?.text(FILE_ID.productName);
  return {
    vendor: maker === GARMIN ? undefined : (OTHER_VENDORS[maker] ?? `FIT manufacturer ${maker}`),
    product: name ?? (id === undefined ? undefined : `Product ${id}`),
    serial: (device?.number(DEVICE.serial) ?? fileId?.number(FILE_ID.serial))?.toString(),
    firmware: device?.number(DEVICE.firmware, 100)?.toFixed(2),
  };
}

/** The start in FIT seconds: the session's, unless the profile begins sooner. */
export function startTime(file: FitFile): number | undefined {
  const session = file.first(MESSAGE.session)?.number(SESSION.start);
  const profile = file.all(MESSAGE.record).find(({ timestamp }) => timestamp !== undefined)?.timestamp;
  return session === undefined || profile === undefined ? (session ?? profile) : Math.min(session, profile);
}

function localLead(message: FitMessage | undefined, field: number): Seconds | undefined {
  const local = message?.number(field);
  return local === undefined || message?.timestamp === undefined ? undefined : local - message.timestamp;
}

export function utcOffset(file: FitFile): Seconds | undefined {
  const settings = file.first(MESSAGE.deviceSettings);
  // The fields are unsigned, but an offset west of Greenwich is stored in two's complement.
  const signed = (field: number) => (settings?.number(field) ?? 0) | 0;
  const [system, local] = [signed(DEVICE_SETTINGS.utcOffset), signed(DEVICE_SETTINGS.timeOffset)];
  return [
    localLead(file.first(MESSAGE.activity), ACTIVITY.localTime),
    localLead(file.first(MESSAGE.timeCorrelation), TIME_CORRELATION.localTime),
    system === 0 && local === 0 ? undefined : local - system,
  ].find(
    (offset) => offset !== undefined && offset % 900 === 0 && offset >= -12 * 3600 && offset <= 14 * 3600,
  );
}
