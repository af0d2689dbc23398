import { DiveError } from "@dive/core";
import { likelyModels, type Model, models } from "@dive/devices";
import type { DiscoveredDevice, Transport, UsbFilter } from "@dive/iostream";
import { type Discovery, discoverDevices } from "@dive/iostream/node";

function usbFilters({ usbIds = [], transports }: Model): UsbFilter[] {
  const transport = transports.find((candidate) => ["usbhid", "usb", "serial"].includes(candidate));
  return usbIds.map((id) => ({ ...id, transport }));
}

/** Looks for what could be one of `wanted`. */
export function discover(wanted: readonly Model[], transport: Transport | undefined, signal?: AbortSignal) {
  const theirs = wanted.flatMap(({ transports }) => transports);
  const transports = transport ? [transport] : theirs.filter((candidate) => candidate !== "irda");
  return discoverDevices({
    // A model that has only IrDA gets the advice for that.
    transports: transports.length > 0 ? transports : theirs,
    usbIds: wanted.flatMap(usbFilters),
    names: wanted.flatMap(({ bluetoothName }) => bluetoothName ?? []),
    folders: ["Garmin"],
    signal,
  });
}

const label = ({ address, name }: DiscoveredDevice) => (name ? `${address} (${name})` : address);

/** Whether a device may be a model that it does not look like: cables are generic and BLE names only a hint. */
function isPossible(device: DiscoveredDevice, model: Model | undefined): boolean {
  // A built-in serial port is there with or without a dive computer, so it is used only when named.
  const isBuiltIn = device.transport === "serial" && device.vendorId === undefined;
  return model !== undefined && !isBuiltIn && likelyModels(models, device).length === 0;
}

/** The one device that is meant, and its model. Where there is a choice, the error lists it. */
export function chooseDevice({ devices, problems }: Discovery, named: Model | undefined) {
  const family = models.filter((model) => named === undefined || model.family === named.family);
  const recognised = devices.filter((device) => likelyModels(family, device).length > 0);
  const candidates =
    recognised.length > 0 ? recognised : devices.filter((device) => isPossible(device, named));
  const [device] = candidates;
  if (!device) {
    const others =
      devices.length > 0 ? [`Name --model and --port to use ${devices.map(label).join(" or ")}.`] : [];
    const reasons = problems.map(({ transport, error }) => `${transport}: ${error.message}`);
    const advice = [...others, "Is it connected, awake and in its PC or Bluetooth mode?", ...reasons];
    throw new DiveError("not-found", `No ${named?.name ?? "dive computer"} was found. ${advice.join(" ")}`);
  }
  if (candidates.length > 1) {
    const list = candidates.map(label).join(", ");
    throw new DiveError("invalid-input", `Several devices were found. Choose one with --port: ${list}`);
  }
  const likely = likelyModels(family, device);
  const model = named ?? likely[0];
  if (!model || (!named && likely.some((other) => other.family !== model.family))) {
    const names = [...new Set(likely.map(({ name }) => name))].slice(0, 6).join(", ");
    throw new DiveError("invalid-input", `${label(device)} may be one of ${names}. Say which with --model.`);
  }
  return { device, model };
}
