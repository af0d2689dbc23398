import { ATOM2_LAYOUTS } from "./atom2-layouts.js";
import { MEMORY_LAYOUTS, type MemoryLayout, type MemoryName } from "./memory-layouts.js";
import { BCD_SERIAL, OCEANIC_CABLE, type OceanicSpec } from "./spec.js";

export interface Atom2Traits {
  readonly baudRate: number;
  readonly hasBle?: boolean;
  /** Whether a BLE answer carries more data than was asked for. */
  readonly padsAnswers?: boolean;
  /** Whether the answer to a read of 128 bytes ends in a 16-bit sum. */
  readonly hasWideSum?: boolean;
  /** Whether it falls silent on BLE unless the handshake is repeated. */
  readonly forgetsHandshake?: boolean;
  /** The first firmware revision that the row describes. */
  readonly firmwareFrom?: string;
  /** The memory under firmware before that. */
  readonly olderMemory?: MemoryLayout;
}

export interface Atom2Spec extends OceanicSpec, Atom2Traits {}

const BLE = { hasBle: true };
const FAST = { baudRate: 115_200 };
const PADDED_BLE = { ...BLE, ...FAST, padsAnswers: true };
const FORGETFUL_BLE = { ...BLE, hasWideSum: true, forgetsHandshake: true };
const longerRingBefore = (firmwareFrom: string) => ({ firmwareFrom, olderMemory: MEMORY_LAYOUTS["64k-d"] });

/** A BLE name is these two letters and the serial number. */
export const nameLetters = (model: number): string => String.fromCharCode(model >> 8, model & 0xff);

function row(
  model: keyof typeof ATOM2_LAYOUTS,
  vendor: string,
  product: string,
  version: string,
  memory: MemoryName,
  traits: Partial<Atom2Traits> = {},
): Atom2Spec {
  return {
    vendor,
    product,
    model,
    transports: traits.hasBle ? ["serial", "ble"] : ["serial"],
    usbIds: OCEANIC_CABLE,
    bluetoothName: traits.hasBle ? new RegExp(`^${nameLetters(model)}\\d+$`, "i") : undefined,
    version,
    memory: MEMORY_LAYOUTS[memory],
    serial: BCD_SERIAL,
    layout: ATOM2_LAYOUTS[model],
    baudRate: 38_400,
    ...traits,
  };
}

// biome-ignore format: a table
export const ATOM2_MODELS = [
  row(0x4250, "Oceanic",  "Atom 1.0",            "ATOM rev??  256K", "32k"),
  row(0x4257, "Aeris",    "Epic",                "2M EPIC r?? 512K", "64k-d"),
  row(0x4258, "Oceanic",  "VT3",                 "OCE VT3 R?? 512K", "64k-a"),
  row(0x4259, "Aeris",    "Elite T3",            "ELITET3 R?? 512K", "64k-a"),
  row(0x4342, "Oceanic",  "Atom 2.0",            "2M ATOM r?? 512K", "64k-c",    longerRingBefore("3I")),
  row(0x4344, "Oceanic",  "Geo",                 "OCE GEO R?? 512K", "64k-c",    longerRingBefore("2B")),
  row(0x4345, "Aeris",    "Manta",               "MANTA  R??  512K", "64k-c",    longerRingBefore("2B")),
  row(0x4346, "Aeris",    "XR-1 NX",             "AERIS XR1 NX R??", "1k"),
  row(0x4347, "Oceanic",  "Datamask",            "DATAMASK ?? 512K", "64k-a"),
  row(0x4348, "Aeris",    "Compumask",           "COMPMASK ?? 512K", "64k-a"),
  row(0x434d, "Aeris",    "F10",                 "FREEWAER ?? 512K", "64k-free"),
  row(0x434e, "Oceanic",  "OC1",                 "OCWATCH R?? 1024", "128k-a"),
  row(0x4350, "Sherwood", "Wisdom 2",            "WISDOM R??  512K", "64k-f"),
  row(0x4353, "Sherwood", "Insight 2",           "INSIGHT2 ?? 512K", "64k-c"),
  row(0x4354, "Genesis",  "React Pro White",     "REACPRO2 ?? 512K", "64k-h"),
  row(0x4357, "Tusa",     "Element II (IQ-750)", "ELEMENT2 ?? 512K", "64k-b"),
  row(0x4358, "Oceanic",  "Veo 1.0",             "OCEVEO10 ??   8K", "1k"),
  row(0x4359, "Oceanic",  "Veo 2.0",             "OCEVEO20 ?? 512K", "64k-b"),
  row(0x435a, "Oceanic",  "Veo 3.0",             "OCEVEO30 ?? 512K", "64k-c"),
  row(0x4441, "Tusa",     "Zen (IQ-900)",        "TUSAZEN ??  512K", "64k-b"),
  row(0x4442, "Tusa",     "Zen Air (IQ-950)",    "TUZENAIR ?? 512K", "64k-e"),
  row(0x4443, "Aeris",    "Atmos AI 2",          "ATMOSAI R?? 512K", "64k-c"),
  row(0x4444, "Oceanic",  "Pro Plus 2.1",        "PROPLUS2 ?? 512K", "64k-c"),
  row(0x4446, "Oceanic",  "Geo 2.0",             "OCEGEO20 ?? 512K", "64k-c"),
  row(0x4447, "Oceanic",  "VT4",                 "OCEANVT4 ?? 1024", "128k-c"),
  row(0x4449, "Oceanic",  "OC1",                 "OC1WATCH ?? 1024", "128k-a"),
  row(0x444b, "Beuchat",  "Voyager 2G",          "VOYAGE2G ?? 512K", "64k-e"),
  row(0x444c, "Oceanic",  "Atom 3.0",            "OCEATOM3 ?? 1024", "128k-b"),
  row(0x444d, "Hollis",   "DG03",                "HOLLDG03 ?? 512K", "64k-b"),
  row(0x4450, "Oceanic",  "OCS",                 "OCSWATCH ?? 1024", "128k-a"),
  // Its own version string is not known. Any that ends in 1024 gives the same memory.
  row(0x4451, "Oceanic",  "OC1",                 "OC1WATCH ?? 1024", "128k-a"),
  row(0x4452, "Oceanic",  "VT 4.1",              "OCEAVT41 ?? 1024", "128k-c"),
  row(0x4453, "Aeris",    "Epic",                "EPIC1  R??  512K", "64k-d"),
  row(0x4455, "Aeris",    "Elite T3",            "ELITET31 ?? 512K", "64k-a"),
  row(0x4456, "Oceanic",  "Atom 3.1",            "ATOM31  ??  1024", "128k-b"),
  row(0x4457, "Aeris",    "A300 AI",             "AERISAIR ?? 1024", "128k-c"),
  row(0x4458, "Sherwood", "Wisdom 3",            "WISDOM R??  512K", "64k-f",    { firmwareFrom: "3B" }),
  row(0x445a, "Aeris",    "A300",                "AERIA300 ?? 512K", "64k-d"),
  row(0x4542, "Hollis",   "TX1",                 "HOLLDG04 ?? 2048", "256k-a"),
  row(0x4543, "Beuchat",  "Mundial 2",           "MUNDIAL R?? 512K", "64k-free"),
  row(0x4545, "Sherwood", "Amphos",              "AMPHOSSW ?? 512K", "64k-e"),
  row(0x4546, "Sherwood", "Amphos Air",          "AMPHOAIR ?? 512K", "64k-e"),
  row(0x4548, "Oceanic",  "Pro Plus 3",          "PROPLUS3 ?? 512K", "64k-g"),
  row(0x4549, "Aeris",    "F11",                 "AERISF11 ?? 1024", "128k-free"),
  row(0x454b, "Oceanic",  "OCi",                 "OCEANOCI ?? 1024", "128k-d"),
  row(0x454c, "Aeris",    "A300CS",              "AER300CS ?? 2048", "256k-c"),
  row(0x454e, "Tusa",     "Talis",               "TUSTALIS ?? 512K", "64k-e"),
  row(0x4550, "Beuchat",  "Mundial 3",           "MUNDIAL R?? 512K", "64k-free", { firmwareFrom: "3" }),
  row(0x4552, "Oceanic",  "Pro Plus X",          "OCEANOCX ?? ????", "4m",       PADDED_BLE),
  row(0x4553, "Oceanic",  "F10",                 "OCEANF10 ?? 512K", "64k-free"),
  row(0x4554, "Oceanic",  "F11",                 "OCEANF11 ?? 1024", "128k-free"),
  row(0x4555, "Subgear",  "XP-Air",              "XPSUBAIR ?? 1024", "128k-c"),
  row(0x4556, "Sherwood", "Vision",              "SWVISION ?? 1024", "128k-c"),
  row(0x4557, "Oceanic",  "VTX",                 "OCEANVTX ?? 2048", "256k-c",   FAST),
  row(0x4559, "Aqualung", "i300",                "AQUAI300 ?? 512K", "64k-b"),
  row(0x455a, "Aqualung", "i750TC",              "AQUAI750 ?? 2048", "256k-c",   { ...BLE, ...FAST }),
  row(0x4641, "Aqualung", "i450T",               "AQUAI450 ?? 2048", "256k-b"),
  row(0x4642, "Aqualung", "i550",                "AQUAI550 ?? 1024", "128k-a"),
  row(0x4646, "Aqualung", "i200",                "AQUAI200 ?? 512K", "64k-c"),
  row(0x4647, "Sherwood", "Sage",                "SWDRAGON ?? 2048", "256k-c",   BLE),
  row(0x4648, "Aqualung", "i300C",               "AQUA300C ?? 512K", "64k-b",    BLE),
  row(0x4649, "Aqualung", "i200C",               "AQUA200C ?? 512K", "64k-c",    BLE),
  row(0x464e, "Aqualung", "i100",                "AQUAI100 ?? 512K", "64k-b"),
  row(0x4651, "Aqualung", "i770R",               "AQUA770R ?? ????", "6m",       PADDED_BLE),
  row(0x4652, "Aqualung", "i550C",               "AQUA550C ?? 1024", "128k-a",   BLE),
  row(0x4653, "Oceanic",  "Geo 4.0",             "OCEGEO40 ?? 512K", "64k-b",    BLE),
  row(0x4654, "Oceanic",  "Veo 4.0",             "VEOSMART ?? 512K", "64k-b",    BLE),
  row(0x4655, "Sherwood", "Wisdom 4",            "WISDOM04 ?? 1024", "128k-a",   BLE),
  row(0x4656, "Oceanic",  "Pro Plus 4",          "PROPLUS4 ?? 512K", "64k-g",    FORGETFUL_BLE),
  row(0x4657, "Sherwood", "Amphos 2.0",          "AMPHOS20 ?? 512K", "64k-e"),
  row(0x4658, "Sherwood", "Amphos Air 2.0",      "AMPAIR20 ?? 512K", "64k-e"),
  row(0x4742, "Sherwood", "Beacon",              "SWBEACON ?? 2048", "256k-c",   BLE),
  row(0x4743, "Aqualung", "i470TC",              "AQUA470C ?? 1024", "128k-a",   BLE),
  row(0x4745, "Aqualung", "i100",                "AQUAI100 ?? 1024", "128k-c"),
  row(0x4749, "Aqualung", "i200C",               "AQUA200C ?? 1024", "128k-a",   BLE),
  row(0x474b, "Oceanic",  "Geo Air",             "GEOAIR   ?? 1024", "128k-a",   BLE),
];

/** The memory of a device with an unknown version string, by the last four characters of that. */
export const MEMORY_BY_CAPACITY = new Map<string, MemoryLayout>([
  ["256K", MEMORY_LAYOUTS["32k"]],
  ["1024", MEMORY_LAYOUTS["128k-a"]],
  ["2048", MEMORY_LAYOUTS["256k-a"]],
]);
