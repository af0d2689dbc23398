import { DiveError, isDiveError } from "@dive/core";
import type { TransportStatus } from "../discovery/discovery.js";
import type { Transport } from "../io-stream.js";
import { reasonOf } from "../stream/checks.js";

const APIS = {
  serial: "Web Serial",
  hid: "WebHID",
  bluetooth: "Web Bluetooth",
  usb: "WebUSB",
  showDirectoryPicker: "a folder picker",
} as const;

type ApiName = keyof typeof APIS;

function lookUp(name: ApiName): unknown {
  const owner: object | undefined = name === "showDirectoryPicker" ? globalThis : globalThis.navigator;
  return owner && Reflect.get(owner, name);
}

function missing(name: ApiName): DiveError {
  const flag = name === "bluetooth" ? "; on Linux, start it with --enable-blink-features=WebBluetooth" : "";
  const advice =
    globalThis.isSecureContext === false ? "Open the page over HTTPS" : `Use Chrome or Edge${flag}`;
  return new DiveError("unsupported", `This browser does not offer ${APIS[name]} here. ${advice}`);
}

/** TypeScript's DOM library lacks these APIs, so each transport states the part that it uses. */
export function browserApi<Api>(name: ApiName): Api {
  const api = lookUp(name);
  if (!api) throw missing(name);
  return api as Api;
}

export const errorName = (cause: unknown) => (cause instanceof Error ? cause.name : "");

export function browserError(action: string, cause: unknown): DiveError {
  if (isDiveError(cause)) return cause;
  const message = `Could not ${action}: ${reasonOf(cause).replace(/\.$/, "")}`;
  switch (errorName(cause)) {
    case "SecurityError":
    case "NotAllowedError":
      return new DiveError("permission", `${message}. Check the permissions of the site and the system`, {
        cause,
      });
    case "NotFoundError":
    case "TypeMismatchError":
      return new DiveError("not-found", message, { cause });
    case "InvalidStateError":
      return new DiveError("busy", message, { cause });
    case "NetworkError":
      return new DiveError("io", `${message}. Is it connected, and not in use by another program?`, {
        cause,
      });
    default:
      return new DiveError("io", message, { cause });
  }
}

export async function attempt<T>(action: string, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (cause) {
    throw browserError(action, cause);
  }
}

/** Shows a picker. Each API has its own way to say that the user closed it. */
export async function choose<T>(show: () => Promise<T | undefined>): Promise<T> {
  const chosen = await show().catch((cause) => {
    if (/adapter|not available|disabled/i.test(reasonOf(cause))) {
      throw new DiveError("unsupported", `${reasonOf(cause)} Switch it on, or connect another way`, {
        cause,
      });
    }
    if (["NotFoundError", "AbortError"].includes(errorName(cause))) return undefined;
    throw browserError("show the picker, which opens only from a click", cause);
  });
  if (chosen === undefined) throw new DiveError("cancelled", "Nothing was chosen");
  return chosen;
}

async function problemWith(name: ApiName): Promise<DiveError | undefined> {
  if (!lookUp(name)) return missing(name);
  if (name !== "bluetooth") return undefined;
  const hasAdapter = await browserApi<{ getAvailability?(): Promise<boolean> }>(name)
    .getAvailability?.()
    .catch(() => false);
  return hasAdapter === false
    ? new DiveError("unsupported", "No Bluetooth LE adapter was found. Plug one in")
    : undefined;
}

/** Which transports this browser offers to this page, and what to do about the others. */
export async function availableTransports(): Promise<TransportStatus[]> {
  const problems: [Transport, DiveError | undefined][] = [
    ["serial", await problemWith("serial")],
    ["bluetooth", await problemWith("serial")],
    ["usbhid", await problemWith("hid")],
    ["usb", await problemWith("usb")],
    ["ble", await problemWith("bluetooth")],
    ["usbstorage", await problemWith("showDirectoryPicker")],
    ["irda", new DiveError("unsupported", "Browsers have no way to IrDA")],
  ];
  return problems.map(([transport, error]) => ({ transport, available: !error, ...(error && { error }) }));
}
