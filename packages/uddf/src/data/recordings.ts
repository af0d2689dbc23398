import { type Computer, omitAbsent, type Recording, type Sample } from "@dive/core";
import { isFields } from "../document/values.js";
import { damaged, SAMPLE_TABLE, type SampleTable } from "./instruction.js";
import { applyTable, tabulate } from "./sample-table.js";
import { findMisfit } from "./shape.js";

/** For each index that a dive had when it was written, the one that it has now, if any. */
export interface Renumbering {
  gases(index: number): number | undefined;
  tanks(index: number): number | undefined;
}

const BYTES_PER_CALL = 8192;

function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
  }
  return btoa(binary);
}

function fromBase64(text: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    throw damaged("the raw bytes are not Base64");
  }
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export function storeComputer(computer: Computer | undefined): object | undefined {
  return computer?.raw ? { ...computer, raw: toBase64(computer.raw) } : computer;
}

export function restoreComputer(stored: unknown): unknown {
  return isFields(stored) && typeof stored.raw === "string"
    ? { ...stored, raw: fromBase64(stored.raw) }
    : stored;
}

export function storeRecording(recording: Recording): object {
  const { samples, computer } = recording;
  const table = tabulate(
    samples.map(({ time }) => ({ time })),
    samples,
    true,
  );
  return { ...recording, computer: storeComputer(computer), samples: table };
}

function isSampleTable(value: unknown): value is SampleTable {
  return findMisfit(value, SAMPLE_TABLE) === undefined;
}

function renumber(sample: Sample, { gases, tanks }: Renumbering): Sample {
  const pressures = sample.pressures?.flatMap(({ tank, pressure }) => {
    const index = tanks(tank);
    return index === undefined ? [] : { tank: index, pressure };
  });
  const gas = sample.gas === undefined ? undefined : gases(sample.gas);
  return omitAbsent({ ...sample, gas, pressures: pressures?.length ? pressures : undefined });
}

/** The caller checks the result against the model. */
export function restoreRecording(stored: unknown, renumbering: Renumbering | undefined): unknown {
  if (!isFields(stored) || !isSampleTable(stored.samples)) throw damaged("at otherRecordings");
  const samples = stored.samples.times.map((time): Sample => ({ time }));
  applyTable(samples, stored.samples);
  return omitAbsent({
    ...stored,
    computer: restoreComputer(stored.computer),
    samples: renumbering ? samples.map((sample) => renumber(sample, renumbering)) : samples,
  });
}
