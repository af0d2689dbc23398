import { omitAbsent } from "@dive/core";
import type { Capabilities, WaitOptions } from "../io-stream.js";

/** Runs a driver's callback under the contract. The callback is told the timeout that applies. */
export type Guard = <T>(
  action: string,
  call: (options: WaitOptions) => T | Promise<T>,
  options?: WaitOptions,
) => Promise<T>;

/** Gives a driver's capabilities the timeouts, cancellation and coded errors of the contract. */
export function guardCapabilities({ ble, usb, storage }: Capabilities, guard: Guard): Capabilities {
  // A file takes as long as its size demands, and a volume shows no silence to measure.
  const unhurried = { timeout: Number.POSITIVE_INFINITY };
  return omitAbsent<Capabilities>({
    ble: ble && {
      name: () => guard("read the name", () => ble.name()),
      readCharacteristic: (uuid, options) =>
        guard(`read characteristic ${uuid}`, (given) => ble.readCharacteristic(uuid, given), options),
    },
    usb: usb && {
      controlIn: (setup, length, options) =>
        guard(
          `finish control request ${setup.request}`,
          (given) => usb.controlIn(setup, length, given),
          options,
        ),
      controlOut: (setup, data, options) =>
        guard(
          `finish control request ${setup.request}`,
          (given) => usb.controlOut(setup, data, given),
          options,
        ),
    },
    storage: storage && {
      list: (path, options) =>
        guard(`list "${path}"`, () => storage.list(path, options), { ...options, ...unhurried }),
      readFile: (path, options) =>
        guard(`read "${path}"`, () => storage.readFile(path, options), { ...options, ...unhurried }),
    },
  });
}
