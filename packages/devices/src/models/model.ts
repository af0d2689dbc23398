import type { Transport } from "@dive/iostream";
import type { Backend } from "../backend/family.js";

/** A USB vendor and product id. */
export interface UsbId {
  /** `idVendor`. */
  readonly vendorId: number;
  /** `idProduct`. */
  readonly productId: number;
}

/** A row of a family's model table. */
export interface ModelSpec {
  /** Such as `"Shearwater"`. */
  readonly vendor: string;
  /** Such as `"Teric"`. */
  readonly product: string;
  /** The number by which the device names its model. Products can share one, and one product can have several. */
  readonly model: number;
  /** The links that it is known to have. `openDevice` also tries others. */
  readonly transports: readonly Transport[];
  /** The ids under which it, or a cable made for it, appears on USB. */
  readonly usbIds?: readonly UsbId[];
  /** Matches the name that it advertises over Bluetooth. That is only a hint. */
  readonly bluetoothName?: RegExp;
  /** Further products of the vendor that this row reads. `findModel` takes their names too. */
  readonly alsoReads?: readonly string[];
}

/** A dive computer model. It carries its family's code, so a bundler drops the families that an app does not import. */
export interface Model extends ModelSpec {
  /** Vendor and product, as `findModel` takes them: `"Shearwater Teric"`. */
  readonly name: string;
  /** The protocol family, such as `"shearwater_petrel"`. */
  readonly family: string;
  /** The code behind `openDevice` and `parseDive`. Applications do not call it. */
  readonly backend: Backend;
}

export function modelName({ vendor, product }: Pick<ModelSpec, "vendor" | "product">): string {
  return `${vendor} ${product}`.trim();
}
