import type { ModelSpec } from "../../models/model.js";
import { GAS_LAYOUTS, type GasLayout, HEADERS, type HeaderLayout } from "./log/layouts.js";
import { MEMORIES, type MemoryLayout } from "./memory.js";

export interface D9Spec extends ModelSpec {
  /** The rate to try first. */
  readonly baudRate: number;
  readonly memory: MemoryLayout;
  readonly header: HeaderLayout;
  readonly gases: GasLayout;
}

export const BAUD_RATES = [9600, 115_200] as const;

const FIRST_GENERATION = { baudRate: BAUD_RATES[0], memory: MEMORIES.small };
const SECOND_GENERATION = { baudRate: BAUD_RATES[1], memory: MEMORIES.large };
const SUUNTO_CABLE = { vendorId: 0x0403, productId: 0xf680 };

function row(
  product: string,
  model: number,
  generation: Pick<D9Spec, "baudRate" | "memory">,
  header: HeaderLayout,
  gases: GasLayout,
): D9Spec {
  const usbIds = [SUUNTO_CABLE];
  return { vendor: "Suunto", product, model, transports: ["serial"], usbIds, ...generation, header, gases };
}

export const D9_MODELS = [
  row("D9", 0x0e, FIRST_GENERATION, HEADERS.first, GAS_LAYOUTS.bytes),
  row("D6", 0x0f, FIRST_GENERATION, HEADERS.first, GAS_LAYOUTS.bytes),
  row("D4", 0x12, FIRST_GENERATION, HEADERS.d4, GAS_LAYOUTS.bytes),
  row("D4i", 0x19, SECOND_GENERATION, HEADERS.second, GAS_LAYOUTS.single),
  row("D6i", 0x1a, SECOND_GENERATION, HEADERS.second, GAS_LAYOUTS.d6i),
  row("D9tx", 0x1b, SECOND_GENERATION, HEADERS.second, GAS_LAYOUTS.eight),
  row("DX", 0x1c, SECOND_GENERATION, HEADERS.dx, GAS_LAYOUTS.dx),
  row("Vyper Novo", 0x1d, SECOND_GENERATION, HEADERS.second, GAS_LAYOUTS.novo),
  row("Zoop Novo", 0x1e, SECOND_GENERATION, HEADERS.second, GAS_LAYOUTS.single),
  row("Zoop Novo", 0x1f, SECOND_GENERATION, HEADERS.second, GAS_LAYOUTS.single),
  row("D4f", 0x20, SECOND_GENERATION, HEADERS.second, GAS_LAYOUTS.single),
];
