import type { Transport } from "../io-stream.js";

const numbers = /* @__PURE__ */ new WeakMap<object, number>();
let count = 0;

/** Browsers hide where a device is plugged in, but give a page the same object for it each time. */
export function pageAddress(transport: Transport, device: object): string {
  const number = numbers.get(device) ?? ++count;
  numbers.set(device, number);
  return `${transport}:${number}`;
}
