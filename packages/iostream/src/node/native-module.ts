import { DiveError } from "@dive/core";
import { reasonOf } from "../stream/checks.js";

const firstLine = (cause: unknown) => reasonOf(cause).split("\n", 1).join("");

/** Loads an optional native module, or says what to install. */
export async function loadNative<T>(name: string, purpose: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    const reason = firstLine(cause);
    const isMissing = reason.startsWith(`Cannot find package '${name}'`);
    const advice = reason.includes("libusb")
      ? "Install libusb (on Debian: apt install libusb-1.0-0)"
      : `Install it${isMissing ? "" : " again"} with: npm install ${name}`;
    const problem = isMissing ? "is not installed" : `failed to load (${reason})`;
    throw new DiveError("unsupported", `${purpose} needs the package ${name}, which ${problem}. ${advice}`, {
      cause,
    });
  }
}
