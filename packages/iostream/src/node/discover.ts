import { stat } from "node:fs/promises";
import { DiveError } from "@dive/core";
import type {
  DiscoveredDevice,
  DiscoveryFilter,
  OpenOptions,
  TransportStatus,
} from "../discovery/discovery.js";
import type { CancelOptions, IoStream, Transport } from "../io-stream.js";
import { ioError } from "../stream/checks.js";
import { withDeadline } from "../stream/deadline.js";
import { throwIfCancelled } from "../stream/waits.js";
import { loadNoble, startAdapter, stopAdapter } from "./ble/adapter.js";
import { listBleDevices, openBle } from "./ble/ble.js";
import { openFolder } from "./folder.js";
import { listHidDevices, loadHid } from "./hid.js";
import { listSerialPorts } from "./serial/list-serial-ports.js";
import { openSerialPort } from "./serial/open-serial-port.js";
import { loadSerialBinding } from "./serial/serial-binding.js";
import { listUsbDevices, loadUsb } from "./usb.js";
import { listVolumes, mountedVolumes } from "./volumes.js";

/** Options of {@link discoverDevices}. */
export interface DiscoverOptions extends DiscoveryFilter, CancelOptions {
  /** Where to look. By default everywhere that Node can. Only their modules are loaded. */
  readonly transports?: readonly Transport[];
  /** Milliseconds to listen for BLE devices. Default 5000. */
  readonly scanTime?: number;
}

/** What {@link discoverDevices} found. */
export interface Discovery {
  /** One entry per physical device. */
  readonly devices: readonly DiscoveredDevice[];
  /** The transports that could not be searched, each with what to do about it. */
  readonly problems: readonly {
    /** The transport that failed. */
    readonly transport: Transport;
    /** Why, and what to do. */
    readonly error: DiveError;
  }[];
}

/** Options of {@link openAddress}. */
export interface AddressOptions extends OpenOptions {
  /** States the transport, where the address does not or has no prefix. */
  readonly transport?: Transport;
}

const BUILT_IN: readonly Transport[] = ["serial", "bluetooth", "usbhid", "usb", "ble", "usbstorage"];
const PREFIXED: readonly Transport[] = ["usbhid", "usb", "ble"];

const noIrda = () =>
  new DiveError(
    "unsupported",
    "Node has no way to IrDA. Supply a stream of your own, made with createStream",
  );

async function list(transport: Transport, options: DiscoverOptions): Promise<DiscoveredDevice[]> {
  switch (transport) {
    case "serial":
    case "bluetooth":
      return (await listSerialPorts(await loadSerialBinding())).filter(
        (port) => port.transport === transport,
      );
    case "usbhid":
      return listHidDevices(await loadHid(), options);
    case "usb":
      return listUsbDevices(await loadUsb(), options);
    case "ble":
      return listBleDevices(await loadNoble(), options);
    case "usbstorage":
      return listVolumes(await mountedVolumes(), options);
    case "irda":
      throw noIrda();
    default:
      throw new DiveError("invalid-input", `Expected one of ${BUILT_IN.join(", ")}, got "${transport}"`);
  }
}

/** A serial cable or HID device is a USB device too, but only its own transport can open it. */
function withoutTwins(devices: readonly DiscoveredDevice[]): DiscoveredDevice[] {
  const hasTwin = ({ vendorId, productId }: DiscoveredDevice) =>
    devices.some(
      (other) => other.transport !== "usb" && other.vendorId === vendorId && other.productId === productId,
    );
  return devices.filter((device) => device.transport !== "usb" || !hasTwin(device));
}

/**
 * Lists what is connected or in reach, without opening it. A transport that fails costs no other.
 *
 * @example
 * const { devices, problems } = await discoverDevices({ transports: ["serial", "ble"], names: ["Perdix"] });
 * const stream = await devices[0]?.open();
 */
export async function discoverDevices(options: DiscoverOptions = {}): Promise<Discovery> {
  const { transports = BUILT_IN, signal } = options;
  const searches = [...new Set(transports)].map(async (transport): Promise<Discovery> => {
    try {
      const devices = await withDeadline(`list ${transport} devices`, () => list(transport, options), {
        signal,
      });
      return { devices, problems: [] };
    } catch (cause) {
      return { devices: [], problems: [{ transport, error: ioError(`list ${transport} devices`, cause) }] };
    }
  });
  const results = await Promise.all(searches);
  throwIfCancelled(signal);
  return {
    devices: withoutTwins(results.flatMap(({ devices }) => devices)),
    problems: results.flatMap(({ problems }) => problems),
  };
}

async function probe(transport: Transport, signal?: AbortSignal): Promise<unknown> {
  // A port or folder can be opened by its path even where none can be listed.
  if (transport === "serial" || transport === "bluetooth") return loadSerialBinding();
  if (transport === "usbstorage") return undefined;
  if (transport === "ble") return stopAdapter(await startAdapter(await loadNoble(), signal));
  return list(transport, { usbIds: [] });
}

/** Which transports work on this machine, and what to do about the others. It loads every native module. */
export async function availableTransports({ signal }: CancelOptions = {}): Promise<TransportStatus[]> {
  const statuses = [...BUILT_IN, "irda" as const].map((transport) =>
    withDeadline(`use ${transport}`, () => probe(transport, signal), { signal }).then(
      () => ({ transport, available: true }),
      (cause) => ({ transport, available: false, error: ioError(`use ${transport}`, cause) }),
    ),
  );
  const result = await Promise.all(statuses);
  throwIfCancelled(signal);
  return result;
}

async function transportOf(address: string, stated: Transport | undefined): Promise<Transport | undefined> {
  const prefixed = PREFIXED.find((transport) => address.startsWith(`${transport}:`));
  if (prefixed && stated && prefixed !== stated) {
    throw new DiveError("invalid-input", `${address} is a ${prefixed} address, not a ${stated} one`);
  }
  if (prefixed ?? stated) return prefixed ?? stated;
  return (await stat(address).catch(() => undefined))?.isDirectory() ? "usbstorage" : undefined;
}

/**
 * Opens a device by the `address` that discovery gave, also in an earlier run. A path is a folder if there
 * is one, and otherwise a serial port.
 *
 * @example
 * const stream = await openAddress("ble:c4:be:84:70:29:1f");
 */
export async function openAddress(address: string, options: AddressOptions = {}): Promise<IoStream> {
  throwIfCancelled(options.signal);
  const transport = await transportOf(address, options.transport);
  if (transport === undefined || transport === "serial" || transport === "bluetooth") {
    return openSerialPort(address, { transport, signal: options.signal });
  }
  if (transport === "usbstorage") return openFolder(address, options);
  const full = address.startsWith(`${transport}:`) ? address : `${transport}:${address}`;
  if (transport === "ble") return openBle(await loadNoble(), full, options);
  const devices = await withDeadline(`list ${transport} devices`, () => list(transport, {}), {
    signal: options.signal,
  });
  const device = devices.find((found) => found.address === full);
  if (!device)
    throw new DiveError(
      "not-found",
      `Cannot open ${full}: no such device. Is it plugged in and switched on?`,
    );
  return device.open(options);
}
