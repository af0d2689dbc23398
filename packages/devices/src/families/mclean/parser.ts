import { type DiveMode, pressureToDepth, wallClockFromSeconds } from "@dive/core";
import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { DENSITIES, EPOCH, FORMAT, HEADER, INTERVAL, MODES, SAMPLE, STATE } from "./format.js";

/** The size of the raw dive that begins with this header. */
export function diveSize(header: ByteReader): number {
  if (header.u8(0) !== FORMAT) throw header.error(`has format ${header.u8(0)}; only ${FORMAT} is known`);
  return HEADER.size + SAMPLE.size * header.u16le(HEADER.sampleCount);
}

export function fingerprint(data: ByteReader): string {
  return data.hex(HEADER.start, 4);
}

function readHeader(data: ByteReader, fields: FieldCache): void {
  const [start, end] = [data.u32le(HEADER.start), data.u32le(HEADER.end)];
  const surfacePressure = data.u16le(HEADER.surfacePressure) / 1000 || undefined;
  const waterDensity = DENSITIES[data.u8(HEADER.water)];
  const depthAt = (offset: number) => {
    const pressure = data.u16le(offset) / 1000;
    if (!pressure || !surfacePressure || !waterDensity) return undefined;
    return pressureToDepth(pressure, { surfacePressure, waterDensity });
  };
  fields.set({
    start: wallClockFromSeconds(EPOCH + start),
    duration: end >= start ? end - start : undefined,
    maxDepth: depthAt(HEADER.maxPressure),
    avgDepth: depthAt(HEADER.avgPressure),
    minTemperature: data.u8(HEADER.minTemperature),
    maxTemperature: data.u8(HEADER.maxTemperature),
    surfacePressure,
    waterDensity,
  });
}

function readSamples(data: ByteReader, fields: FieldCache, diveMode: DiveMode | undefined): void {
  const gasBySlot: number[] = [];
  let breathedSlot: number | undefined;
  let wasOnLoop = true;
  let time = 0;
  for (let offset = HEADER.size; offset < data.length; offset += SAMPLE.size) {
    time += INTERVAL;
    const sample = fields.addSample(time);
    sample.depth = data.u16le(offset + SAMPLE.depth) / 10;
    sample.temperature = data.u8(offset + SAMPLE.temperature);

    const state = data.u8(offset + SAMPLE.state);
    const slot = (state >> STATE.gasShift) & STATE.gasMask;
    if (slot !== breathedSlot) {
      const mix = HEADER.gases + 2 * slot;
      gasBySlot[slot] ??= fields.addGas({ o2: data.u8(mix) / 100, he: data.u8(mix + 1) / 100 });
      sample.gas = gasBySlot[slot];
      breathedSlot = slot;
    }
    const isOnLoop = (state & STATE.onLoop) !== 0;
    const setpoint = data.u8(HEADER.setpoints + ((state >> STATE.setpointShift) & STATE.setpointMask));
    if (isOnLoop && setpoint > 0) sample.setpoint = setpoint / 100;
    if (diveMode === "ccr" && isOnLoop !== wasOnLoop) sample.mode = isOnLoop ? "ccr" : "oc";
    wasOnLoop = isOnLoop;
  }
}

export function parse(data: ByteReader, fields: FieldCache): void {
  const size = diveSize(data);
  if (data.length !== size) throw data.error(`has ${data.length} bytes; its header announces ${size}`);
  const mode = MODES[data.u8(HEADER.mode)];
  fields.set({ mode });
  readHeader(data, fields);
  readSamples(data, fields, mode);
}
