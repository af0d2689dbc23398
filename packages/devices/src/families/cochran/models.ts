import type { Ring } from "../../backend/ring-buffer.js";
import type { ModelSpec } from "../../models/model.js";
import { type DiveFormat, FORMAT_EMC, FORMAT_I, FORMAT_II, FORMAT_TM } from "./log/formats.js";

/** One way to read memory. */
export interface ReadCommand {
  readonly code: number;
  readonly addressBytes: number;
  readonly sizeBytes: number;
  /** A fast read ends in a byte that names the rate of its answer. */
  readonly rate?: { readonly code: number; readonly baud: number };
}

/** Offsets are in the first page. */
export interface ConfigurationLayout {
  readonly size: number;
  /** Otherwise numbers are big-endian 16-bit words, the low word first. */
  readonly isLittleEndian: boolean;
  readonly diveCount: number;
  readonly writePointer: number;
  readonly serial: number;
}

export interface Layout {
  readonly read: ReadCommand;
  readonly identificationAddress: number;
  readonly configuration: ConfigurationLayout;
  /** The log's address. The ring and all stored pointers count from here. */
  readonly base: number;
  /** Slots in the log. */
  readonly entries: number;
  readonly ring: Ring;
  /** The most profile bytes in one read. */
  readonly blockSize: number;
  /** Flash is erased ahead of the writer. RAM is not, but turns to noise without power. */
  readonly medium: "flash" | "ram";
  readonly format: DiveFormat;
}

export interface CochranSpec extends ModelSpec {
  /** What the identification block can say of this model. */
  readonly codes: readonly string[];
  readonly layout: Layout;
}

export const SLOW_READ: ReadCommand = { code: 0x05, addressBytes: 3, sizeBytes: 2 };
/** In the order in which they are tried. */
export const IDENTIFICATION_ADDRESSES = { emc: 0xff9d, commander: 0x7fbd } as const;

const TM: Layout = {
  read: SLOW_READ,
  identificationAddress: IDENTIFICATION_ADDRESSES.commander,
  configuration: { size: 512, isLittleEndian: false, diveCount: 0x146, writePointer: 0x158, serial: 0x15c },
  base: 0x10000,
  entries: 100,
  ring: { begin: 0x232b, end: 0x8000 },
  blockSize: 4096,
  medium: "ram",
  format: FORMAT_TM,
};

const COMMANDER: Layout = {
  read: { code: 0x15, addressBytes: 3, sizeBytes: 3, rate: { code: 0x04, baud: 115_200 } },
  identificationAddress: IDENTIFICATION_ADDRESSES.commander,
  configuration: { size: 1024, isLittleEndian: false, diveCount: 0x46, writePointer: 0x6c, serial: 0xaa },
  base: 0,
  entries: 512,
  ring: { begin: 0x20000, end: 0x100000 },
  blockSize: 32_768,
  medium: "flash",
  format: FORMAT_II,
};

const emc = (entries: number, begin: number, end: number): Layout => ({
  read: { code: 0x15, addressBytes: 4, sizeBytes: 4, rate: { code: 0x05, baud: 850_000 } },
  identificationAddress: IDENTIFICATION_ADDRESSES.emc,
  configuration: { size: 1024, isLittleEndian: true, diveCount: 0xd2, writePointer: 0x13e, serial: 0x1e6 },
  base: 0,
  entries,
  ring: { begin, end },
  blockSize: 32_768,
  medium: "flash",
  format: FORMAT_EMC,
});

function row(product: string, model: number, codes: readonly string[], layout: Layout): CochranSpec {
  return { vendor: "Cochran", product, model, transports: ["serial"], codes, layout };
}

export const COCHRAN_MODELS = [
  row("Commander TM", 0, ["0a3132"], TM),
  row("Commander I", 1, ["113231"], { ...COMMANDER, format: FORMAT_I }),
  row("Commander II", 2, ["113232"], COMMANDER),
  row("EMC-14", 3, ["373330", "373331"], emc(256, 0x22000, 0x200000)),
  row("EMC-16", 4, ["413330", "413331"], emc(1024, 0x94000, 0x800000)),
  row("EMC-20H", 5, ["323330", "323331", "403330"], emc(1024, 0x94000, 0x1000000)),
];
