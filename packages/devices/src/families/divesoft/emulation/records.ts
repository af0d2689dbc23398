import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import { KIND, POINT, RECORD_SIZE } from "../log/format.js";

/** A record to be filled in. Unused bytes are FF. */
export const record = (kind: number, time: number, id: number) =>
  new ByteWriter(RECORD_SIZE, 0xff).u32le(0, kind | (time << 4) | (id << 21));

export const configuration = (id: number) => record(KIND.configuration, 0, id);

export const event = (kind: number, time: number, code: number, ...data: number[]) =>
  record(kind, time, POINT.any).u16le(4, code).bytes(6, data.map(Math.round));

/** Pa per mV, for each cell. */
export const CALIBRATION = [1953, 2183, 2022, 1962];
