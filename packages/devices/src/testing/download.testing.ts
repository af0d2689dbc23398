import { type Dive, isDiveError, isWallClock } from "@dive/core";
import { toHex } from "@dive/core/text";
import { expect } from "vitest";
import type { HostTime } from "../backend/session.js";
import { createEmulator, type EmulatorOptions } from "../emulator/create-emulator.js";
import { generateDives } from "../emulator/start-emulation.js";
import type { Device, DownloadOptions, DownloadResult } from "../engine/device.js";
import { openDevice } from "../engine/open-device.js";
import type { Model } from "../models/model.js";

/** 2026-01-15T10:20:30 in a zone one hour east. */
export const HOST_TIME: HostTime = { unixTime: 1_768_468_830, utcOffset: 3600 };

const generated = new Map<string, readonly Uint8Array[]>();

/** Generating dives costs more than downloading them, and the fault tests download the same ones often. */
function withCachedDives(model: Model, options: EmulatorOptions): EmulatorOptions {
  if (typeof options.dives !== "number" || options.emulator) return options;
  const key = `${model.name} ${model.model} ${options.dives}`;
  const dives = generated.get(key) ?? generateDives(model, options.dives);
  generated.set(key, dives);
  return { ...options, dives };
}

/** Opens an emulated device. */
export async function connect(model: Model, options: EmulatorOptions = {}) {
  const stream = createEmulator(model, options);
  return { stream, device: await openDevice(model, stream, { hostTime: () => HOST_TIME }) };
}

/** Downloads from an emulator. A `DiveError` that ends the download is returned as `thrown`. */
export async function downloadFrom(
  model: Model,
  emulator: EmulatorOptions = {},
  options: DownloadOptions = {},
) {
  const stream = createEmulator(model, withCachedDives(model, emulator));
  const results: DownloadResult[] = [];
  let device: Device | undefined;
  let thrown: Error | undefined;
  try {
    device = await openDevice(model, stream, { hostTime: () => HOST_TIME });
    for await (const result of device.download(options)) results.push(result);
  } catch (error) {
    // An emulator's own bug arrives as the cause of a lost link, and must not pass for one.
    if (!isDiveError(error) || (error.cause instanceof Error && !isDiveError(error.cause))) throw error;
    thrown = error;
  }
  await device?.close();
  await stream.close();
  const raws = results.flatMap(({ raw }) => raw ?? []);
  return {
    thrown,
    errors: results.flatMap(({ error }) => error ?? []),
    dives: results.flatMap(({ dive }) => dive ?? []),
    raws,
    /** The raw dives as text, which compares quickly. */
    hex: raws.map(({ data }) => toHex(data)),
    fingerprints: raws.map(({ fingerprint }) => fingerprint),
    info: device?.info,
    traffic: stream.traffic(),
  };
}

/** The path to the first value that is `undefined` or not finite. */
function findUnknown(value: unknown): string | undefined {
  if (value === undefined || (typeof value === "number" && !Number.isFinite(value))) return ` is ${value}`;
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return undefined;
  for (const key in value) {
    const rest = findUnknown(Reflect.get(value, key));
    if (rest !== undefined) return `.${key}${rest}`;
  }
  return undefined;
}

/** Holds for every dive that a parser returns, however damaged its bytes were. */
export function expectWellFormed(dive: Dive): void {
  const faults = [findUnknown(dive) ?? []].flat();
  if (dive.start !== undefined && !isWallClock(dive.start)) faults.push(`start is ${dive.start}`);
  for (const { gas } of dive.tanks) {
    if (gas !== undefined && !dive.gases[gas]) faults.push(`a tank holds gas ${gas}, which is missing`);
  }
  expect(faults).toEqual([]);
}
