import type { ModelSpec } from "../../models/model.js";

export interface CobaltSpec extends ModelSpec {
  /** Bytes for dives. */
  readonly memorySize: number;
}

const vendor = "Atomic Aquatics";
const usbIds = [{ vendorId: 0x0471, productId: 0x0888 }];

export const COBALT_MODELS: readonly CobaltSpec[] = [
  { vendor, product: "Cobalt", model: 0, transports: ["usb"], usbIds, memorySize: 0x1d0000 },
  { vendor, product: "Cobalt 2", model: 2, transports: ["usb"], usbIds, memorySize: 0x290000 },
];
