import { omitAbsent } from "@dive/core";
import type { Device } from "node-hid";
import type { DiscoveredDevice, DiscoveryFilter, OpenOptions } from "../discovery/discovery.js";
import { cleanName, formatUsbIds, matchesUsbIds } from "../discovery/matching.js";
import type { IoStream } from "../io-stream.js";
import { checkSize } from "../stream/checks.js";
import { createStream } from "../stream/create-stream.js";
import { release } from "../stream/deadline.js";
import { padReport } from "../transports/hid-report.js";
import { openCancellably } from "../transports/open-cancellably.js";
import { loadNative } from "./native-module.js";
import { openError, udevAdvice } from "./open-error.js";

interface HidHandle {
  on(event: "data", listener: (report: Uint8Array) => void): unknown;
  on(event: "error", listener: (cause: unknown) => void): unknown;
  write(report: Buffer): Promise<number>;
  close(): Promise<void>;
}

/** What this package uses of node-hid. */
export interface HidModule {
  devicesAsync(): Promise<Device[]>;
  HIDAsync: { open(path: string): Promise<HidHandle> };
}

type HidEntry = Device & { path: string };

const FIRST_VENDOR_PAGE = 0xff00;

export function loadHid(): Promise<HidModule> {
  return loadNative("node-hid", "USB HID", async () => {
    const hid = await import("node-hid");
    // The binary loads on the first call, not on import.
    hid.getHidapiVersion();
    return hid;
  });
}

async function openHid(hid: HidModule, entry: HidEntry, { reportSize }: OpenOptions = {}): Promise<IoStream> {
  if (reportSize !== undefined) checkSize(reportSize, "reportSize");
  const handle = await hid.HIDAsync.open(entry.path).catch((cause) => {
    throw openError(entry.path, cause, udevAdvice("hidraw", entry));
  });
  // hidapi puts an id before input reports only if the device numbers them, and does not say whether it does.
  // A device numbers all its reports or none, and a dive computer speaks only when asked, so the writes tell.
  let isNumbered = false;
  const stream = createStream({
    transport: "usbhid",
    async write(data) {
      const report = padReport(data, reportSize);
      isNumbered = report[0] !== 0;
      // The count that comes back differs by system, so it proves nothing.
      await handle.write(Buffer.from(report));
    },
    close: () => release(() => handle.close()),
  });
  handle.on("error", stream.disconnect);
  // Events come from a thread of their own, whereas a waiting `read` would hold up writes and the close.
  handle.on("data", (report) => stream.receive(isNumbered ? report.subarray(1) : report));
  return stream;
}

/** hidapi lists each interface and usage. Of each kind of device this keeps one, its vendor's own if it has one. */
function onePerDevice(entries: readonly HidEntry[]): HidEntry[] {
  const isGeneric = ({ usagePage = 0 }: HidEntry) => Number(usagePage < FIRST_VENDOR_PAGE);
  const role = (entry: HidEntry) => [entry.interface, entry.usagePage, entry.usage].join();
  const chosenRoles = new Map<string, string>();
  const byPath = new Map<string, HidEntry>();
  for (const entry of entries.toSorted((a, b) => isGeneric(a) - isGeneric(b) || a.interface - b.interface)) {
    const chosen = chosenRoles.get(formatUsbIds(entry)) ?? role(entry);
    chosenRoles.set(formatUsbIds(entry), chosen);
    if (chosen === role(entry)) byPath.set(entry.path, entry);
  }
  return [...byPath.values()];
}

/** A path changes when the device is plugged in again, so it serves only where ids and serial number are not unique. */
function addressOf(entry: HidEntry, all: readonly HidEntry[]): string {
  const identify = (device: HidEntry) =>
    [formatUsbIds(device), device.serialNumber?.replace(/[^\w.-]/g, "")].filter(Boolean).join(":");
  const isUnique = all.every((other) => other === entry || identify(other) !== identify(entry));
  return `usbhid:${isUnique ? identify(entry) : entry.path}`;
}

export async function listHidDevices(hid: HidModule, filter: DiscoveryFilter): Promise<DiscoveredDevice[]> {
  const isWanted = (entry: Device): entry is HidEntry =>
    Boolean(entry.path) && matchesUsbIds(entry, "usbhid", filter);
  const entries = onePerDevice((await hid.devicesAsync()).filter(isWanted));
  return entries.map((entry) =>
    omitAbsent<DiscoveredDevice>({
      transport: "usbhid",
      address: addressOf(entry, entries),
      name: cleanName(entry.product),
      vendorId: entry.vendorId,
      productId: entry.productId,
      open: (options) => openCancellably(() => openHid(hid, entry, options), options?.signal),
    }),
  );
}
