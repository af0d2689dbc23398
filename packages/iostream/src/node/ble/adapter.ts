import { readdir } from "node:fs/promises";
import { DiveError, isDiveError } from "@dive/core";
import type { Noble } from "@stoprocent/noble";
import { release, withDeadline } from "../../stream/deadline.js";
import { loadNative } from "../native-module.js";

/** Makes a noble that has not started. One that has stopped cannot start again. */
export type NobleFactory = () => Noble;

const POWER_ON_TIMEOUT = 5000;

const noAdapter = () =>
  new DiveError("unsupported", "No Bluetooth LE adapter was found. Plug one in, or connect by cable");

function stateError(state: string): DiveError {
  if (state === "poweredOff") return new DiveError("unsupported", "Bluetooth is switched off. Switch it on");
  if (state !== "unauthorized") return noAdapter();
  const advice =
    process.platform === "linux"
      ? `Run: sudo setcap cap_net_raw+eip "${process.execPath}"`
      : "Allow Bluetooth for this program or its terminal in the system's privacy settings";
  return new DiveError("permission", `This program may not use Bluetooth. ${advice}`);
}

/** Asking the kernel first spares the warning that noble would print to stdout. */
async function lacksLinuxAdapter(): Promise<boolean> {
  const hasOwnDriver = Object.keys(process.env).some((name) =>
    /^(BLUETOOTH_HCI_SOCKET_|NOBLE_BINDINGS)/.test(name),
  );
  if (process.platform !== "linux" || hasOwnDriver) return false;
  return (await readdir("/sys/class/bluetooth").catch(() => [])).length === 0;
}

export async function loadNoble(): Promise<NobleFactory> {
  if (await lacksLinuxAdapter()) throw noAdapter();
  const noble = await loadNative("@stoprocent/noble", "Bluetooth LE", () => import("@stoprocent/noble"));
  return () => noble.withBindings("default");
}

/** noble's Ctrl-C handler exits at once if it was added last, before the application could save its dives. */
function startKeepingInterrupt(noble: Noble): void {
  const before = process.listeners("SIGINT");
  // Reading the state is what starts it.
  void noble.state;
  if (before.length === 0) return;
  for (const listener of process.listeners("SIGINT")) {
    if (!before.includes(listener)) process.off("SIGINT", listener);
  }
}

/** The process cannot exit until this is done. */
export function stopAdapter(noble: Noble): Promise<void> {
  return release(() => noble.stop());
}

/** A noble whose adapter is on. The caller stops it. */
export async function startAdapter(createNoble: NobleFactory, signal?: AbortSignal): Promise<Noble> {
  const noble = await withDeadline("start Bluetooth", createNoble, { signal });
  // Its warnings are about events that come after a link has ended, and would be printed.
  noble.removeAllListeners("warning");
  const settle = () =>
    new Promise<void>((resolve, reject) => {
      startKeepingInterrupt(noble);
      const check = (state: string) => {
        if (state === "poweredOn") resolve();
        else if (state !== "unknown" && state !== "resetting") reject(stateError(state));
      };
      noble.on("stateChange", check);
      check(noble.state);
    });
  try {
    await withDeadline("start Bluetooth", settle, { timeout: POWER_ON_TIMEOUT, signal });
    return noble;
  } catch (error) {
    await stopAdapter(noble);
    throw isDiveError(error, "timeout") ? noAdapter() : error;
  }
}
