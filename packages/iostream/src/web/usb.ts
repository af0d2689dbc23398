import { omitAbsent } from "@dive/core";
import type { DiscoveredDevice, DiscoveryFilter } from "../discovery/discovery.js";
import { cleanName, matchesUsbIds, usbIdsFor } from "../discovery/matching.js";
import { openCancellably } from "../transports/open-cancellably.js";
import { openUsbStream } from "../transports/usb.js";
import type { UsbDevice } from "../transports/usb-device.js";
import { attempt, browserApi, choose } from "./browser-api.js";
import { pageAddress } from "./page-address.js";

interface WebUsb {
  requestDevice(options: { filters: readonly object[] }): Promise<UsbDevice>;
  getDevices(): Promise<UsbDevice[]>;
}

function describe(device: UsbDevice): DiscoveredDevice {
  const open = () => attempt("open the USB device", () => openUsbStream(device, "browser"));
  return omitAbsent<DiscoveredDevice>({
    transport: "usb",
    address: pageAddress("usb", device),
    name: cleanName(device.productName),
    vendorId: device.vendorId,
    productId: device.productId,
    open: (options) => openCancellably(open, options?.signal),
  });
}

/** Lets the user choose a USB device among `filter.usbIds`. Call it from a click. */
export async function requestUsbDevice(filter: DiscoveryFilter = {}): Promise<DiscoveredDevice> {
  const usb = browserApi<WebUsb>("usb");
  return describe(await choose(() => usb.requestDevice({ filters: usbIdsFor("usb", filter) ?? [] })));
}

/** The connected USB devices that the user has chosen for this site before. */
export async function listUsbDevices(filter: DiscoveryFilter = {}): Promise<DiscoveredDevice[]> {
  const devices = await attempt("list USB devices", () => browserApi<WebUsb>("usb").getDevices());
  return devices.filter((device) => matchesUsbIds(device, "usb", filter)).map(describe);
}
