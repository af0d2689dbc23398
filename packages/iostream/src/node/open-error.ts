import { DiveError, isDiveError } from "@dive/core";
import { reasonOf } from "../stream/checks.js";

/** Words a native module's failure to open a device. They give no codes, only the system's message. */
export function openError(device: string, cause: unknown, permissionAdvice: string): DiveError {
  if (isDiveError(cause)) return cause;
  // The message may quote the path, whose words must not be taken for the reason.
  const reason = reasonOf(cause).replaceAll(device, "");
  const fail = (code: DiveError["code"], problem: string) =>
    new DiveError(code, `Cannot open ${device}: ${problem}`, { cause });
  // "Access denied" is how Windows says that a COM port is open elsewhere.
  if (/busy|cannot lock port|access denied|exclusive access/i.test(reason)) {
    return fail("busy", "another program is using it. Close that program and try again");
  }
  if (/permission|not permitted|access is denied/i.test(reason)) {
    return fail("permission", `permission denied. ${permissionAdvice}`);
  }
  if (/no such|not found|disconnected/i.test(reason)) {
    return fail("not-found", "no such device. Is it plugged in and switched on?");
  }
  if (/inappropriate ioctl|not a tty|is a directory|GetCommState/i.test(reason)) {
    return fail("invalid-input", "it is not a serial port");
  }
  if (/incompatible driver|not.supported/i.test(reason)) {
    return fail("unsupported", "it has no suitable driver. On Windows, install WinUSB for it with Zadig");
  }
  return fail("io", reasonOf(cause));
}

export function udevAdvice(subsystem: "hidraw" | "usb", { vendorId }: { readonly vendorId: number }): string {
  if (process.platform !== "linux") return "Allow this program to use the device in the system's settings";
  const rule = `SUBSYSTEM=="${subsystem}", ATTRS{idVendor}=="${vendorId.toString(16).padStart(4, "0")}", TAG+="uaccess"`;
  return `Put this line in /etc/udev/rules.d/70-dive.rules and plug it in again: ${rule}`;
}
