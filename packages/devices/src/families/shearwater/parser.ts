import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import { detectModel, type ParseContext } from "../../backend/family.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { FINAL } from "./log/format.js";
import { diveMode, readHeader } from "./log/header.js";
import { Log } from "./log/log.js";
import { calibratedCells, ProfileReader } from "./log/profile.js";
import { PressureChannels } from "./log/tanks.js";
import { PETREL_MODELS, type ShearwaterSpec } from "./models.js";

export function parse(data: ByteReader, fields: FieldCache, { spec }: ParseContext<ShearwaterSpec>): void {
  const log = new Log(data, spec.layout);
  // The dive names its own model, which counts for more than what the caller took it for.
  const { layout } = detectModel(PETREL_MODELS, spec, log.final?.u8(FINAL.model)) ?? spec;
  const mode = diveMode(log);
  const cells = calibratedCells(log, layout.cellFactor);
  const channels = new PressureChannels(log);

  readHeader(log, layout, fields);
  fields.set({ mode });
  if (mode === "ccr") fields.setText("PPO2 source", cells.length > 0 ? "cells" : "voted/averaged");
  new ProfileReader(log, fields, mode, cells, channels).read();
  channels.addTanks(fields, mode, layout);
}
