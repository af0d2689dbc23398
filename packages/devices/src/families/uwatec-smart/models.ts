import type { Transport } from "@dive/iostream";
import type { ModelSpec } from "../../models/model.js";
import { ALADIN, ALADIN_2G, COM, GALILEO, type Layout, PRO, TEC, TRIMIX } from "./log/layouts.js";

export interface UwatecSpec extends ModelSpec {
  readonly layout: Layout;
  /** The layout of a dive that has the trimix mark, on models that can hold both. */
  readonly markedLayout?: Layout;
}

const IRDA: readonly Transport[] = ["irda"];
const SERIAL: readonly Transport[] = ["serial"];
const HID: readonly Transport[] = ["usbhid"];
const BLE: readonly Transport[] = ["ble"];
const HID_AND_BLE: readonly Transport[] = ["usbhid", "ble"];

const UPGRADABLE = { markedLayout: TRIMIX };
const usb = (productId: number, vendorId = 0x2e6c) => [{ vendorId, productId }];

function row(
  vendor: string,
  product: string,
  model: number,
  transports: readonly Transport[],
  layout: Layout,
  further: Pick<UwatecSpec, "markedLayout" | "usbIds" | "bluetoothName"> = {},
): UwatecSpec {
  return { vendor, product, model, transports, layout, ...further };
}

export const MODELS = [
  row("Uwatec", "Smart Pro", 0x10, IRDA, PRO),
  row("Uwatec", "Galileo Sol", 0x11, IRDA, GALILEO, UPGRADABLE),
  row("Uwatec", "Galileo Luna", 0x11, IRDA, GALILEO, UPGRADABLE),
  row("Uwatec", "Galileo Terra", 0x11, IRDA, GALILEO, UPGRADABLE),
  row("Uwatec", "Aladin Tec", 0x12, IRDA, ALADIN),
  row("Uwatec", "Aladin Prime", 0x12, IRDA, ALADIN),
  row("Uwatec", "Aladin One", 0x12, IRDA, ALADIN),
  row("Uwatec", "Aladin Tec 2G", 0x13, IRDA, ALADIN_2G),
  row("Uwatec", "Aladin 2G", 0x13, IRDA, ALADIN_2G),
  row("Subgear", "XP-10", 0x13, IRDA, ALADIN_2G),
  row("Uwatec", "Smart Com", 0x14, IRDA, COM),
  row("Uwatec", "Aladin 2G", 0x15, IRDA, GALILEO),
  row("Uwatec", "Aladin Tec 3G", 0x15, IRDA, GALILEO),
  row("Uwatec", "Aladin Sport", 0x15, IRDA, GALILEO),
  row("Subgear", "XP-3G", 0x15, IRDA, GALILEO),
  row("Scubapro", "Aladin Sport Matrix", 0x17, BLE, TRIMIX, { bluetoothName: /^Aladin$/i }),
  row("Scubapro", "Aladin H Matrix", 0x17, BLE, TRIMIX, { bluetoothName: /^Aladin$/i }),
  row("Uwatec", "Smart Tec", 0x18, IRDA, TEC),
  row("Uwatec", "Galileo Trimix", 0x19, IRDA, GALILEO, UPGRADABLE),
  row("Uwatec", "Smart Z", 0x1c, IRDA, TEC),
  row("Subgear", "XP Air", 0x1c, IRDA, TEC),
  row("Scubapro", "Meridian", 0x20, SERIAL, GALILEO),
  row("Scubapro", "Mantis", 0x20, SERIAL, GALILEO),
  row("Scubapro", "Aladin Square", 0x22, HID, GALILEO, { usbIds: usb(0x2006, 0xc251) }),
  row("Scubapro", "Chromis", 0x24, SERIAL, GALILEO),
  row("Scubapro", "Aladin A1", 0x25, BLE, TRIMIX, { bluetoothName: /^A1$/i }),
  row("Scubapro", "Mantis 2", 0x26, SERIAL, GALILEO),
  row("Scubapro", "Aladin A2", 0x28, BLE, TRIMIX, { bluetoothName: /^A2$/i }),
  row("Scubapro", "G2", 0x32, HID_AND_BLE, TRIMIX, { usbIds: usb(0x3201), bluetoothName: /^G2$/i }),
  row("Scubapro", "G2 TEK", 0x31, HID_AND_BLE, TRIMIX, { usbIds: usb(0x3201), bluetoothName: /^G2 TEK$/i }),
  row("Scubapro", "G2 Console", 0x32, HID_AND_BLE, TRIMIX, { usbIds: usb(0x3211), bluetoothName: /^G2$/i }),
  row("Scubapro", "G3", 0x34, HID_AND_BLE, TRIMIX, { bluetoothName: /^Galileo 3$/i }),
  row("Scubapro", "G2 HUD", 0x42, HID_AND_BLE, TRIMIX, { usbIds: usb(0x4201), bluetoothName: /^HUD$/i }),
  row("Scubapro", "Luna 2.0 AI", 0x50, BLE, TRIMIX, { bluetoothName: /^Luna 2\.0 AI$/i }),
  row("Scubapro", "Luna 2.0", 0x51, BLE, TRIMIX, { bluetoothName: /^Luna 2\.0$/i }),
];
