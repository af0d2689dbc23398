import type { Model } from "@dive/devices";
import { createEmulator } from "@dive/devices/emulator";
import type { DiscoveredDevice, IoStream, Transport } from "@dive/iostream";
import {
  requestBleDevice,
  requestFolder,
  requestHidDevice,
  requestSerialPort,
  requestUsbDevice,
} from "@dive/iostream/web";

/** The way to a dive computer. */
export interface Connection {
  /** May show the browser's picker, so it must be called from a click. */
  open(signal: AbortSignal): Promise<IoStream>;
  /** Waits for as long as the download is ahead of its time. */
  pace?(fraction: number): Promise<void>;
}

export const TRANSPORT_NAMES: Record<Transport, string> = {
  ble: "Bluetooth LE",
  bluetooth: "Bluetooth classic",
  serial: "Serial or USB cable",
  usbhid: "USB (HID)",
  usb: "USB",
  usbstorage: "USB disk",
  irda: "Infrared",
};

function pick({ usbIds }: Model, transport: Transport): Promise<DiscoveredDevice> {
  if (transport === "ble") return requestBleDevice();
  if (transport === "usbhid") return requestHidDevice({ usbIds });
  if (transport === "usb") return requestUsbDevice({ usbIds });
  return transport === "usbstorage" ? requestFolder() : requestSerialPort();
}

export function realConnection(model: Model, transport: Transport): Connection {
  return { open: async (signal) => (await pick(model, transport)).open({ signal }) };
}

/** An emulator's time is virtual, so unpaced it would be done before the page could show any progress. */
export function emulatedConnection(model: Model, dives: number): Connection {
  const duration = Math.min(2000 + 250 * dives, 15_000);
  let paced = 0;
  return {
    open: async () => createEmulator(model, { dives }),
    async pace(fraction) {
      const owed = (fraction - paced) * duration;
      if (owed < 30) return;
      paced = fraction;
      await new Promise((resolve) => setTimeout(resolve, Math.min(owed, 500)));
    },
  };
}
