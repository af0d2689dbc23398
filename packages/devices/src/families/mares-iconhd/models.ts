import type { Transport } from "@dive/iostream";
import type { Ring } from "../../backend/ring-buffer.js";
import type { ModelSpec } from "../../models/model.js";
import { APNEA, BASIC, NET, QUAD_AIR, type RingFormat, SMART, SMART_AIR } from "./ring/layouts.js";

export interface Memory {
  readonly size: number;
  readonly ring: Ring;
}

/** Where and how a ring model keeps its dives. */
export interface RingStorage {
  readonly format: RingFormat;
  readonly memory: Memory;
  /** The memory of a unit that reports more flash than `memory` has. */
  readonly largerMemory?: Memory;
}

export interface MaresSpec extends ModelSpec {
  /** What the version answer calls it. */
  readonly versionName: string;
  /** The most bytes in one read of memory. */
  readonly readSize: number;
  /** Absent on the models that serve their dives as objects. */
  readonly storage?: RingStorage;
  /** Whether each answer on BLE is one notification. */
  readonly hasPacketBle?: boolean;
}

export const OBJECT_MEMORY_SIZE = 0x1000000;

const MATRIX: Memory = { size: 0x40000, ring: { begin: 0xa000, end: 0x3e000 } };
const SMALL: Memory = { size: 0x40000, ring: { begin: 0xa000, end: 0x40000 } };
const LARGE: Memory = { size: 0x100000, ring: { begin: 0xa000, end: 0x100000 } };
const AIR_INTEGRATED: Memory = { size: 0x100000, ring: { begin: 0xe000, end: 0x100000 } };

type Traits = Partial<MaresSpec> & { readonly transports: readonly Transport[] };

const CABLE: Traits = { transports: ["serial"] };
const ADAPTER: Traits = { transports: ["serial", "ble"], bluetoothName: /^Mares bluelink pro/i };
const ICON: Traits = { ...CABLE, readSize: 4096 };
const packetBle = (bluetoothName: RegExp, versionName: string): Traits => ({
  transports: ["ble"],
  hasPacketBle: true,
  bluetoothName,
  versionName,
});

function row(product: string, model: number, traits: Traits, storage?: RingStorage): MaresSpec {
  return {
    vendor: "Mares",
    product,
    model,
    versionName: product,
    readSize: storage ? 256 : 4096,
    storage,
    ...traits,
  };
}

export const MODELS = [
  row("Matrix", 0x0f, CABLE, { format: BASIC, memory: MATRIX }),
  row("Smart", 0x10, ADAPTER, { format: SMART, memory: SMALL }),
  row("Smart Apnea", 0x010010, ADAPTER, { format: APNEA, memory: SMALL }),
  row("Icon HD", 0x14, ICON, { format: BASIC, memory: LARGE }),
  row(
    "Icon HD Net Ready",
    0x15,
    { ...ICON, versionName: "Icon AIR" },
    { format: NET, memory: AIR_INTEGRATED },
  ),
  row("Puck Pro", 0x18, ADAPTER, { format: BASIC, memory: SMALL }),
  row("Puck Pro +", 0x18, { ...ADAPTER, versionName: "Puck Pro" }, { format: BASIC, memory: SMALL }),
  row("Nemo Wide 2", 0x19, CABLE, { format: BASIC, memory: SMALL }),
  row("Puck 2", 0x1f, CABLE, { format: BASIC, memory: SMALL }),
  row("Quad Air", 0x23, ADAPTER, { format: QUAD_AIR, memory: AIR_INTEGRATED }),
  row("Smart Air", 0x24, ADAPTER, { format: SMART_AIR, memory: AIR_INTEGRATED }),
  row("Quad", 0x29, ADAPTER, { format: BASIC, memory: SMALL, largerMemory: LARGE }),
  row("Genius", 0x1c, { ...ADAPTER, bluetoothName: /^Mares Genius/i }),
  row("Horizon", 0x2c, CABLE),
  row("Puck Air 2", 0x2d, packetBle(/^Puck/i, "Puck Air 2")),
  row("Sirius", 0x2f, packetBle(/^Sirius/i, "Sirius")),
  row("Quad Ci", 0x31, packetBle(/^Quad Ci/i, "Quad Ci")),
  row("Quad 2", 0x32, packetBle(/^Quad2/i, "Quad2")),
  row("Sirius L", 0x33, packetBle(/^Sirius/i, "Sirius L")),
  row("Puck 4", 0x35, packetBle(/^Puck/i, "Puck4")),
  row("Puck Lite", 0x35, packetBle(/^Puck/i, "Puck Lite")),
  row("Puck Pro EZ", 0x35, packetBle(/^Puck/i, "Puck")),
  row("Puck Pro Ultra", 0x35, packetBle(/^Puck/i, "Puck Pro U")),
];
