import type { Transport } from "@dive/iostream";
import type { ModelSpec } from "../../models/model.js";
import { type FirmwareLine, HWOS_3, HWOS_4 } from "./firmware.js";

export interface OstcSpec extends ModelSpec {
  /** Where a raw dive has its format byte. */
  readonly formatOffset: number;
  readonly firmware: FirmwareLine;
}

export interface ClassicSpec extends OstcSpec {
  /** Nothing but the serial number tells the classic models apart. */
  readonly highestSerial: number;
}

export interface HwosSpec extends OstcSpec {
  /** Its answers to the hardware commands. Products share some. */
  readonly hardware: readonly number[];
}

const vendor = "Heinrichs Weikamp";
const ALL_LINKS: readonly Transport[] = ["serial", "bluetooth", "ble"];

function classic(product: string, model: number, highestSerial: number): ClassicSpec {
  return { vendor, product, model, transports: ["serial"], formatOffset: 2, firmware: HWOS_3, highestSerial };
}

function hwos(product: string, hardware: readonly number[], transports = ALL_LINKS): HwosSpec {
  const bluetoothName = /^OSTC/i;
  return {
    vendor,
    product,
    model: 0,
    transports,
    bluetoothName,
    formatOffset: 8,
    firmware: HWOS_3,
    hardware,
  };
}

export const CLASSIC_MODELS = [
  classic("OSTC", 0, 300),
  classic("OSTC Mk2", 1, 2048),
  classic("OSTC 2N", 2, 7000),
  classic("OSTC 2C", 3, 0xffff),
];

export const FROG_MODELS: readonly OstcSpec[] = [
  {
    vendor,
    product: "Frog",
    model: 0,
    transports: ["serial", "bluetooth"],
    bluetoothName: /^FROG/i,
    formatOffset: 8,
    firmware: HWOS_3,
  },
];

export const HWOS_MODELS: readonly HwosSpec[] = [
  hwos("OSTC 2", [0x11, 0x13, 0x1b]),
  hwos("OSTC 2 TR", [0x33]),
  hwos("OSTC 3", [0x0a]),
  hwos("OSTC cR", [0x05, 0x07]),
  hwos("OSTC Plus", [0x1a, 0x13]),
  hwos("OSTC Sport", [0x12, 0x13]),
  hwos("OSTC Nano", [], ["serial", "ble"]),
  { ...hwos("OSTC 4", [0x3b]), model: 0x43, firmware: HWOS_4 },
  { ...hwos("OSTC 5", [0x3b]), model: 0x44, firmware: HWOS_4 },
];
