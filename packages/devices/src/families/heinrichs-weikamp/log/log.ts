import type { DiveMode } from "@dive/core";
import { hasBytesAt } from "../../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FirmwareLine } from "../firmware.js";
import type { OstcSpec } from "../models.js";
import {
  DECO_MODELS,
  type DecoModel,
  END_MARKER,
  LAYOUTS,
  type Layout,
  OVERWRITTEN_PROFILE,
} from "./format.js";

/** A raw dive, with what every part of the parser must know about it. */
export interface Log {
  readonly data: ByteReader;
  readonly layout: Layout;
  readonly firmware: FirmwareLine;
  /** The number of the firmware that wrote it. */
  readonly version: number;
  readonly mode?: DiveMode;
  readonly decoModel?: DecoModel;
  /** Whether it is a rebreather dive, whose gas slots hold diluents. */
  readonly isLoop: boolean;
  readonly hasProfile: boolean;
}

export function openLog(data: ByteReader, { formatOffset, firmware }: OstcSpec): Log {
  const layout = LAYOUTS.get(data.u8(formatOffset));
  if (!layout) throw data.error(`has the format ${data.hex(formatOffset, 1)}; expected 20 to 24`);
  const { headerSize } = layout;
  data.require(0, headerSize);

  const [mode, modelOfMode] = (layout.mode !== undefined && layout.modes[data.u8(layout.mode)]) || [];
  const profileIs = (bytes: readonly number[]) =>
    data.length === headerSize + bytes.length && hasBytesAt(data.data, bytes, headerSize);
  return {
    data,
    layout,
    firmware,
    version: firmware.read(data, layout.firmware),
    mode,
    decoModel: layout.decoModel === undefined ? modelOfMode : DECO_MODELS[data.u8(layout.decoModel)],
    isLoop: mode === "ccr" || mode === "scr",
    hasProfile: ![[], END_MARKER, OVERWRITTEN_PROFILE].some(profileIs),
  };
}
