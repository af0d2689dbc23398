import type { GasUse } from "@dive/core";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { FieldCache } from "../../../backend/field-cache.js";
import {
  CONFIGURATION,
  DECO_FLAG,
  GAS_ID,
  idOf,
  KIND,
  kindOf,
  NO_TRANSMITTER,
  RECORD_SIZE,
  serialAt,
} from "./format.js";
import type { Gases } from "./gases.js";
import type { Header } from "./header.js";

/** What the profile needs of the configuration. */
export interface Setup {
  /** Tank indexes by transmitter slot. */
  readonly tanks: Map<number, number>;
  /** Pa per mV, for each cell. It is empty if the dive has no calibration. */
  readonly calibration: readonly number[];
}

/** By the version record's unit. The last is the Liberty's handset. */
const PRODUCTS = ["Freedom", "Liberty", "Liberty"];
const USES: Readonly<Record<number, GasUse>> = { [GAS_ID.oxygen]: "oxygen", [GAS_ID.diluent]: "diluent" };
const SALT_WATER = 1028;
const FRESH_WATER = 1000;
/** Beyond these, in 0.1 L and bar, the record is in an old firmware's units. */
const GREATEST_VOLUME = 990;
const GREATEST_PRESSURE = 400;

function readTanks(records: readonly ByteReader[], gases: Gases, fields: FieldCache): Map<number, number> {
  const bySlot = new Map<number, number>();
  let previousId = -1;
  for (const record of records) {
    // Some pre-release firmware counts the oxygen and the diluent from 0 again.
    const stored = record.u8(11);
    const id = stored < GAS_ID.oxygen && stored <= previousId ? stored + GAS_ID.oxygen : stored;
    previousId = id;
    const use = USES[id];
    const [volume, workPressure] = [record.u16le(6), record.u16le(8)];
    const hasSize = volume <= GREATEST_VOLUME && workPressure <= GREATEST_PRESSURE;
    const size = hasSize ? { volume: volume / 10 || undefined, workPressure: workPressure || undefined } : {};
    const tank = fields.addTank({ gas: gases.add(record.u8(4), record.u8(5), use), use, ...size });
    const slot = record.u8(10);
    if (slot !== NO_TRANSMITTER && !bySlot.has(slot)) bySlot.set(slot, tank);
  }
  return bySlot;
}

function readDiluents(record: ByteReader, gases: Gases): void {
  for (const at of [4, 7, 10, 13]) {
    if (record.u8(at + 2) & 1) gases.indexOf(record.u8(at), record.u8(at + 1), "diluent");
  }
}

function readDeco(record: ByteReader, fields: FieldCache): void {
  const flags = record.u16le(4);
  const pair = (at: number) => `GF ${record.u8(at)}/${record.u8(at + 1)}`;
  const bar = (at: number) => (record.u8(at) / 100).toFixed(2);
  fields.set({ waterDensity: flags & DECO_FLAG.saltWater ? SALT_WATER : FRESH_WATER });
  fields.setText("Deco model", flags & DECO_FLAG.vpm ? "VPM" : pair(6));
  if (!(flags & DECO_FLAG.vpm)) fields.setText("Bailout deco model", pair(8));
  fields.setText("PPO2 limits", `${bar(10)} to ${bar(11)} bar`);
}

function readVersion(record: ByteReader, fields: FieldCache): void {
  fields.set({ product: PRODUCTS[record.u8(4)], firmware: record.bytes(7, 3).join(".") });
  fields.setText("Hardware", record.bytes(5, 2).join("."));
  fields.setText("Firmware build", String(record.u32le(12)));
}

/** Reads the configuration records, which hold for the whole dive wherever they stand. */
export function readConfiguration(data: ByteReader, header: Header, gases: Gases, fields: FieldCache): Setup {
  const byId = new Map<number, ByteReader[]>(Object.values(CONFIGURATION).map((id) => [id, []]));
  for (let at = header.size; at + RECORD_SIZE <= data.length; at += RECORD_SIZE) {
    const word = data.u32le(at);
    if (kindOf(word) === KIND.configuration) byId.get(idOf(word))?.push(data.slice(at, RECORD_SIZE));
  }
  const all = (id: number) => byId.get(id) ?? [];

  const tanks = readTanks(all(CONFIGURATION.tank), gases, fields);
  for (const record of all(CONFIGURATION.diluents)) readDiluents(record, gases);
  const [serial, deco, version, cells] = [
    CONFIGURATION.serial,
    CONFIGURATION.deco,
    CONFIGURATION.version,
    CONFIGURATION.calibration,
  ].map((id) => all(id).at(-1));
  if (serial) fields.set({ serial: serialAt(serial, 4) });
  if (deco) readDeco(deco, fields);
  if (version) readVersion(version, fields);
  return { tanks, calibration: cells ? [4, 6, 8, 10].map((at) => cells.u16le(at)) : [] };
}
