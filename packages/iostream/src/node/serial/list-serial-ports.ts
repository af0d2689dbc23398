import { readFile } from "node:fs/promises";
import { DiveError, omitAbsent } from "@dive/core";
import type { DiscoveredDevice } from "../../discovery/discovery.js";
import { cleanName } from "../../discovery/matching.js";
import { reasonOf } from "../../stream/checks.js";
import { openBindingPort } from "./open-serial-port.js";
import type { PortInfo, SerialBinding } from "./serial-binding.js";

const MACOS_BUILT_IN = /\.(Bluetooth-Incoming-Port|debug-console|wlan-debug)$/;

async function isReal({ path }: PortInfo): Promise<boolean> {
  const legacy = /^\/dev\/(ttyS\d+)$/.exec(path)?.[1];
  if (legacy === undefined) return !MACOS_BUILT_IN.test(path);
  // Linux makes up to 32 of these, and gives the type 0 to those with no UART behind them.
  const type = await readFile(`/sys/class/tty/${legacy}/type`, "utf8").catch(() => "");
  return type.trim() !== "0";
}

const parseId = (hex: string | undefined) =>
  hex && /^[0-9a-f]{4}$/i.test(hex) ? Number.parseInt(hex, 16) : undefined;

function describe(binding: SerialBinding, port: PortInfo): DiscoveredDevice {
  const transport = /rfcomm/.test(port.path) || /^BTHENUM/i.test(port.pnpId ?? "") ? "bluetooth" : "serial";
  return omitAbsent<DiscoveredDevice>({
    transport,
    address: port.path,
    name: cleanName(port.friendlyName ?? port.manufacturer),
    vendorId: parseId(port.vendorId),
    productId: parseId(port.productId),
    open: (options) => openBindingPort(binding, port.path, { transport, signal: options?.signal }),
  });
}

export async function listSerialPorts(binding: SerialBinding): Promise<DiscoveredDevice[]> {
  const ports = await binding.list().catch((cause) => {
    const reason = /udevadm/.test(reasonOf(cause)) ? "udevadm is missing or failed" : reasonOf(cause);
    throw new DiveError("io", `Cannot list serial ports: ${reason}. A port can still be opened by its path`, {
      cause,
    });
  });
  const real = await Promise.all(ports.map(isReal));
  return ports.filter((_, index) => real[index]).map((port) => describe(binding, port));
}
