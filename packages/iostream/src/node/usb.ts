import { DiveError, omitAbsent } from "@dive/core";
import type { DiscoveredDevice, DiscoveryFilter } from "../discovery/discovery.js";
import { cleanName, matchesUsbIds } from "../discovery/matching.js";
import { reasonOf } from "../stream/checks.js";
import { openCancellably } from "../transports/open-cancellably.js";
import { openUsbStream } from "../transports/usb.js";
import type { UsbDevice } from "../transports/usb-device.js";
import { loadNative } from "./native-module.js";
import { openError, udevAdvice } from "./open-error.js";

interface NodeUsbDevice extends UsbDevice {
  readonly deviceClass: number;
  readonly bus: string;
  readonly ports: readonly number[];
}

/** What this package uses of the `usb` package. */
export interface UsbModule {
  getDevices(): Promise<readonly NodeUsbDevice[]>;
}

const HUB_CLASS = 9;

export function loadUsb(): Promise<UsbModule> {
  return loadNative("usb", "USB", async () => {
    const { usb } = await import("usb");
    // Its types lean on global WebUSB ones that are not loaded here. Version 2 has no such object.
    const module: { getDevices?: unknown } | undefined = usb;
    if (typeof module?.getDevices !== "function") throw new Error("version 3 is needed");
    return module as UsbModule;
  });
}

function nameOf(device: UsbDevice): string | undefined {
  try {
    return cleanName(device.productName);
  } catch {
    // Where the system has not cached the name, the getter opens the device, which may be forbidden.
    return undefined;
  }
}

function describe(device: NodeUsbDevice): DiscoveredDevice {
  // The chain of ports stays the same when the device is plugged in again; its bus address does not.
  const address = `usb:${device.bus}-${device.ports.join(".")}`;
  const open = () =>
    openUsbStream(device, "node").catch((cause) => {
      throw openError(address, cause, udevAdvice("usb", device));
    });
  return omitAbsent<DiscoveredDevice>({
    transport: "usb",
    address,
    name: nameOf(device),
    vendorId: device.vendorId,
    productId: device.productId,
    open: (options) => openCancellably(open, options?.signal),
  });
}

export async function listUsbDevices(usb: UsbModule, filter: DiscoveryFilter): Promise<DiscoveredDevice[]> {
  const devices = await usb.getDevices().catch((cause) => {
    const message = `Cannot list USB devices (${reasonOf(cause)}). In a container or virtual machine, pass USB through`;
    throw new DiveError("unsupported", message, { cause });
  });
  return devices
    .filter((device) => device.deviceClass !== HUB_CLASS && matchesUsbIds(device, "usb", filter))
    .map(describe);
}
