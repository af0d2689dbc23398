import type { ByteReader } from "../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../backend/field-cache.js";
import { readConfiguration } from "./log/configuration.js";
import { Gases } from "./log/gases.js";
import { readHeader } from "./log/header.js";
import { ProfileReader } from "./log/profile.js";

/** Decodes a raw dive, which is the same as a `.dlf` file. */
export function parse(data: ByteReader, fields: FieldCache): void {
  const header = readHeader(data);
  fields.set(header.values);
  const gases = new Gases(fields);
  const setup = readConfiguration(data, header, gases, fields);
  new ProfileReader(data, header, setup, gases, fields).read();
}
