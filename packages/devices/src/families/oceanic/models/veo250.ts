import { bits, byte, sum, times } from "../bit-field.js";
import { DATES } from "../log/dates.js";
import { DECO } from "../log/deco.js";
import { INTERVALS, type Veo250Layout } from "../log/layouts.js";
import { MEMORY_LAYOUTS } from "./memory-layouts.js";
import { OCEANIC_CABLE, type OceanicSpec } from "./spec.js";

const SHIFTED_INTERVALS = [15, 30, 60, 2];

const SAMPLES = {
  A: { temperature: byte(7), deco: DECO.A },
  B: {
    temperature: byte(6),
    deco: { stop: bits(7, 4, 4), minutes: sum(times(256, bits(3, 6, 2)), byte(4)) },
  },
};

function veo(yearBase: number, samples: keyof typeof SAMPLES, intervals = INTERVALS): Veo250Layout {
  return { kind: "veo250", date: { ...DATES.veo, yearBase }, intervals, ...SAMPLES[samples] };
}

/** The React Pro White talks like an Atom 2, but logs like a Veo 250. */
export const REACT_PRO_WHITE = veo(2000, "B", SHIFTED_INTERVALS);

function row(
  vendor: string,
  product: string,
  model: number,
  version: string,
  layout: Veo250Layout,
): OceanicSpec {
  return {
    vendor,
    product,
    model,
    transports: ["serial"],
    usbIds: OCEANIC_CABLE,
    version,
    memory: MEMORY_LAYOUTS.veo,
    serial: sum(times(10_000, byte(11)), times(100, byte(12)), byte(13)),
    layout,
  };
}

export const VEO250_MODELS = [
  row("Genesis", "React Pro", 0x4247, "GENREACT ?? 256K", veo(2002, "B", SHIFTED_INTERVALS)),
  row("Oceanic", "Veo 200", 0x424b, "VEO 200 R?? 256K", veo(2003, "A")),
  row("Oceanic", "Veo 250", 0x424c, "VEO 250 R?? 256K", veo(2003, "A")),
  row("Seemann", "XP5", 0x4251, "SEEMANN R?? 256K", veo(2000, "A")),
  row("Oceanic", "Veo 180", 0x4252, "VEO 180 R?? 256K", veo(2000, "A")),
  row("Aeris", "XR-2", 0x4255, "AERISXR2 ?? 256K", veo(2000, "A")),
  row("Sherwood", "Insight", 0x425a, "INSIGHT R?? 256K", veo(2000, "B")),
  row("Hollis", "DG02", 0x4352, "HO DGO2 R?? 256K", veo(2000, "A")),
];
