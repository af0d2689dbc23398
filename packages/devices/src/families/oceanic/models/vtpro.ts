import { bits, byte, sum, times, word } from "../bit-field.js";
import { DATES } from "../log/dates.js";
import { DECO } from "../log/deco.js";
import { INTERVALS, type VtProLayout } from "../log/layouts.js";
import { MEMORY_LAYOUTS, type MemoryName } from "./memory-layouts.js";
import { BCD_SERIAL, OCEANIC_CABLE, type OceanicSpec } from "./spec.js";

export interface VtProSpec extends OceanicSpec {
  /** How the cable is set up, which the device cannot tell. */
  readonly cable: {
    /** Milliseconds from its reset until it listens. */
    readonly startUp: number;
    readonly request: readonly number[];
    readonly answer: string;
  };
}

const MOD_LAYOUT: VtProLayout = {
  kind: "vtpro",
  date: DATES.mod,
  intervalCode: bits(39, 4, 3),
  intervals: INTERVALS,
  maxDepth: word(0, 9),
  oxygen: byte(3),
  depth: byte(3),
  temperature: byte(6),
  deco: DECO.A,
};

const INTR_LAYOUT: VtProLayout = {
  kind: "vtpro",
  date: DATES.intr,
  intervalCode: bits(39, 4, 4),
  intervals: { 3: 2, 4: 5, 5: 10, 6: 15, 7: 20, 8: 25, 9: 30 },
  maxDepth: byte(1),
  oxygen: word(2, 8, 4),
  depth: word(2, 8, 4),
  temperature: word(6, 8, 4),
};

const swappedDigits = (offset: number) => sum(times(10, bits(offset, 0, 4)), bits(offset, 4, 4));

const MOD = {
  cable: { startUp: 100, request: [0xaa, 0x00], answer: "MOD--OK_V2.00" },
  serial: BCD_SERIAL,
  layout: MOD_LAYOUT,
};

const INTR = {
  cable: { startUp: 1000, request: [0x20, 0x00], answer: "INTR-OK_V1.11" },
  serial: sum(times(10_000, swappedDigits(11)), times(100, swappedDigits(12)), swappedDigits(13)),
  layout: INTR_LAYOUT,
};

function row(
  vendor: string,
  product: string,
  model: number,
  variant: Pick<VtProSpec, "cable" | "serial" | "layout">,
  memory: MemoryName,
  version?: string,
): VtProSpec {
  const identity = { vendor, product, model, version, usbIds: OCEANIC_CABLE };
  return { ...identity, transports: ["serial"], memory: MEMORY_LAYOUTS[memory], ...variant };
}

export const VTPRO_MODELS = [
  row("Aeris", "500 AI", 0x4151, INTR, "vt-128k"),
  row("Oceanic", "Versa Pro", 0x4155, MOD, "vt-32k-a", "VERSAPRO ?? 256K"),
  row("Aeris", "Atmos 2", 0x4158, MOD, "vt-32k-a", "ATMOSTWO ?? 256K"),
  row("Oceanic", "Pro Plus 2", 0x4159, MOD, "vt-32k-a", "PROPLUS2 ?? 256K"),
  row("Aeris", "Atmos AI", 0x4244, MOD, "vt-32k-a", "ATMOSAIR ?? 256K"),
  row("Oceanic", "VT Pro", 0x4245, MOD, "vt-32k-a", "VTPRO  r??  256K"),
  row("Sherwood", "Wisdom", 0x4246, MOD, "vt-32k-b", "WISDOM r??  256K"),
  row("Aeris", "Elite", 0x424f, MOD, "vt-32k-a", "ELITE  r??  256K"),
];
