import type { Transport } from "@dive/iostream";
import type { ModelSpec } from "../../models/model.js";

export interface Layout {
  /** Bytes in a sample of the block format. */
  readonly sampleSize: 16 | 32;
  /** Scales the calibration of the oxygen cells. */
  readonly cellFactor: number;
  /** Whether the clock is set as UTC and an offset, and dives record that offset. */
  readonly hasTimeZone: boolean;
  readonly reversesTransmitterSerial: boolean;
}

export interface ShearwaterSpec extends ModelSpec {
  readonly layout: Layout;
  /** What identifier 8050 answers. It tells apart products that share a model number. */
  readonly hardware: readonly number[];
}

const PETREL: Layout = {
  sampleSize: 32,
  cellFactor: 1,
  hasTimeZone: false,
  reversesTransmitterSerial: false,
};
const PREDATOR: Layout = { ...PETREL, sampleSize: 16, cellFactor: 2.2 };
const TERIC: Layout = { ...PETREL, hasTimeZone: true, reversesTransmitterSerial: true };

const CLASSIC: readonly Transport[] = ["serial", "bluetooth"];
const DUAL: readonly Transport[] = ["serial", "bluetooth", "ble"];
const BLE: readonly Transport[] = ["ble"];

function row(
  product: string,
  model: number,
  transports: readonly Transport[],
  bluetoothName: RegExp,
  hardware: readonly number[],
  layout = PETREL,
): ShearwaterSpec {
  return { vendor: "Shearwater", product, model, transports, bluetoothName, hardware, layout };
}

export const PREDATOR_MODELS = [row("Predator", 2, CLASSIC, /^Predator$/i, [0x0101, 0x0202], PREDATOR)];

export const PETREL_MODELS = [
  row("Petrel", 3, CLASSIC, /^Petrel$/i, [0x0404, 0x0909]),
  row("Petrel 2", 3, DUAL, /^Petrel$/i, [0x0505, 0x0808, 0x0838, 0x08a5, 0x0b0b, 0x7828, 0x7b2c, 0x8838]),
  row("Nerd", 4, CLASSIC, /^NERD$/i, [0x0606, 0x0a0a]),
  row("Perdix", 5, DUAL, /^Perdix$/i, [0x0707]),
  row("Perdix AI", 6, BLE, /^Perdix$/i, [0x0c0d, 0x7c2d, 0x8d6c]),
  row("Nerd 2", 7, BLE, /^NERD 2$/i, [0x0e0d, 0x7e2d]),
  row("Teric", 8, BLE, /^Teric$/i, [0x0f0f, 0x1f0a, 0x1f0f], TERIC),
  row("Peregrine", 9, BLE, /^Peregrine$/i, [0x1512]),
  row("Petrel 3", 10, BLE, /^Petrel 3$/i, [0xb407]),
  row("Perdix 2", 11, BLE, /^Perdix 2$/i, [0xc407]),
  row("Tern", 12, BLE, /^Tern$/i, [0xc0e0]),
  row("Tern TX", 12, BLE, /^Tern$/i, []),
  row("Peregrine TX", 13, BLE, /^Peregrine TX$/i, []),
];
