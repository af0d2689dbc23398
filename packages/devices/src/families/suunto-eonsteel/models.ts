import type { ModelSpec } from "../../models/model.js";

function row(product: string, model: number, productId: number, bluetoothName: RegExp): ModelSpec {
  const usbIds = [{ vendorId: 0x1493, productId }];
  return { vendor: "Suunto", product, model, transports: ["usbhid", "ble"], usbIds, bluetoothName };
}

/** Neither the protocol nor the dive format depends on the model. */
export const EON_MODELS = [
  row("EON Steel", 0, 0x0030, /^EON Steel(?! Black)/i),
  row("EON Core", 1, 0x0033, /^EON Core/i),
  row("D5", 2, 0x0035, /^Suunto D5/i),
  row("EON Steel Black", 3, 0x0036, /^EON Steel Black/i),
];
