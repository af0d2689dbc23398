import type { Transport } from "../io-stream.js";
import type { DiscoveryFilter, UsbFilter } from "./discovery.js";

type UsbIds = Pick<UsbFilter, "vendorId" | "productId">;

export function usbIdsFor(transport: Transport, { usbIds }: DiscoveryFilter): UsbIds[] | undefined {
  return usbIds
    ?.filter((id) => (id.transport ?? transport) === transport)
    .map(({ vendorId, productId }) => ({ vendorId, productId }));
}

export function matchesUsbIds(device: UsbIds, transport: Transport, filter: DiscoveryFilter): boolean {
  return usbIdsFor(transport, filter)?.some((id) => formatUsbIds(id) === formatUsbIds(device)) ?? true;
}

export function matchesName(name: string | undefined, { names }: DiscoveryFilter): boolean {
  if (names === undefined) return true;
  if (name === undefined) return false;
  // `search` ignores the `lastIndex` that a global pattern keeps between calls of `test`.
  return names.some((wanted) =>
    typeof wanted === "string"
      ? name.toLowerCase().startsWith(wanted.toLowerCase())
      : name.search(wanted) >= 0,
  );
}

/** As `lsusb` writes them: `1493:0030`. */
export function formatUsbIds({ vendorId, productId }: UsbIds): string {
  return [vendorId, productId].map((id) => id.toString(16).padStart(4, "0")).join(":");
}

/** A name that a device gave, made safe to print. Names are often padded with NUL. */
export function cleanName(name: string | null | undefined): string | undefined {
  return name?.replace(/\p{Cc}/gu, " ").trim() || undefined;
}
