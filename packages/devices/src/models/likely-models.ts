import type { Transport } from "@dive/iostream";
import type { Model } from "./model.js";

/** What discovery tells about a connected device. */
export interface DeviceHints {
  /** How it is connected. */
  readonly transport?: Transport;
  /** Its Bluetooth name. */
  readonly name?: string;
  /** Its USB `idVendor`. */
  readonly vendorId?: number;
  /** Its USB `idProduct`. */
  readonly productId?: number;
}

/**
 * The models that a discovered device may be, those known to have its transport first. This is a hint:
 * `device.info.model` tells what the computer says of itself.
 *
 * @example
 * likelyModels(models, { transport: "ble", name: "Teric" })[0]?.name; // "Shearwater Teric"
 */
export function likelyModels(models: readonly Model[], hints: DeviceHints): Model[] {
  const { transport, name } = hints;
  const hasId = ({ usbIds = [] }: Model) =>
    usbIds.some(({ vendorId, productId }) => vendorId === hints.vendorId && productId === hints.productId);
  const hasName = ({ bluetoothName }: Model) => name !== undefined && bluetoothName?.test(name) === true;
  const hasTransport = ({ transports }: Model) => transport !== undefined && transports.includes(transport);
  // A mounted volume shows neither USB ids nor a Bluetooth name.
  const isVolume = (model: Model) => transport === "usbstorage" && hasTransport(model);
  return models
    .filter((model) => hasId(model) || hasName(model) || isVolume(model))
    .sort((first, second) => Number(hasTransport(second)) - Number(hasTransport(first)));
}
