import type { ModelSpec, UsbId } from "../../../models/model.js";
import { type BitField, bcd, sum, times } from "../bit-field.js";
import type { DiveLayout } from "../log/layouts.js";
import type { MemoryLayout } from "./memory-layouts.js";

export interface OceanicSpec extends ModelSpec {
  /** The version string, where `?` is any byte. The first two of those are the firmware revision. */
  readonly version?: string;
  readonly memory: MemoryLayout;
  /** The serial number in the page at address 0. */
  readonly serial: BitField;
  readonly layout: DiveLayout;
}

export const BCD_SERIAL = sum(times(10_000, bcd(10)), times(100, bcd(11)), bcd(12));

export const OCEANIC_CABLE: readonly UsbId[] = [{ vendorId: 0x0403, productId: 0xf460 }];

/** The row whose pattern a version string fits, and the firmware revision that the string then names. */
export function matchVersion<Spec extends OceanicSpec>(
  specs: readonly Spec[],
  version: Uint8Array | undefined,
): { readonly spec: Spec; readonly firmware: string } | undefined {
  const text = String.fromCharCode(...(version ?? []));
  const fits = (pattern: string) => [...pattern].every((letter, at) => letter === "?" || letter === text[at]);
  const spec = specs.find((row) => row.version !== undefined && fits(row.version));
  if (!spec?.version) return undefined;
  const at = spec.version.indexOf("?");
  return { spec, firmware: text.slice(at, at + 2).replace(/[^!-~]/g, "") };
}
