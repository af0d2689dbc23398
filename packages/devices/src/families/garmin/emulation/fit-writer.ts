import { FitBaseType, FitEncoder, type FitEncoderField } from "fit-file-parser/encoder";
import { DEGREES_PER_SEMICIRCLE, TIMESTAMP } from "../fit/profile.js";

/** Makes a field of one base type. With no value the field is left out. */
const numeric =
  (baseType: FitBaseType, size: number) =>
  (number: number, value: number | undefined): FitEncoderField[] =>
    value === undefined ? [] : [{ number, size, baseType, value: Math.round(value) }];

export const enumeration = numeric(FitBaseType.Enum, 1);
export const s8 = numeric(FitBaseType.Sint8, 1);
export const u8 = numeric(FitBaseType.Uint8, 1);
export const u16 = numeric(FitBaseType.Uint16, 2);
export const s32 = numeric(FitBaseType.Sint32, 4);
export const u32 = numeric(FitBaseType.Uint32, 4);
export const u32z = numeric(FitBaseType.Uint32z, 4);
export const f32 = numeric(FitBaseType.Float32, 4);

export const timestamp = (time: number) => u32(TIMESTAMP, time);

export function text(number: number, words: string): FitEncoderField[] {
  const value = FitEncoder.string(words);
  return [{ number, size: value.length, baseType: FitBaseType.String, value }];
}

export const position = (number: number, latitude: number, longitude: number) => [
  ...s32(number, latitude / DEGREES_PER_SEMICIRCLE),
  ...s32(number + 1, longitude / DEGREES_PER_SEMICIRCLE),
];

/** A message's number, then its fields. */
export type MessageDraft = readonly [number, ...FitEncoderField[][]];

/** A whole FIT file. Message numbers take the 16 local types in turn. */
export function writeFit(messages: readonly MessageDraft[]): Uint8Array {
  const encoder = new FitEncoder();
  const localTypes = new Map<number, number>();
  for (const [number, ...fields] of messages) {
    const localType = localTypes.get(number) ?? localTypes.size % 16;
    localTypes.set(number, localType);
    encoder.writeMessage(number, fields.flat(), localType);
  }
  return encoder.close();
}
