import type { DiveError } from "@dive/core";
import type { BleProfile } from "../gatt/profiles.js";
import type { CancelOptions, IoStream, Transport } from "../io-stream.js";

/** Options of opening a device. Each transport takes those that concern it. */
export interface OpenOptions extends CancelOptions {
  /** BLE: milliseconds that finding, connecting and subscribing may each take. Default 20,000, to allow for pairing. */
  readonly timeout?: number;
  /** BLE: the profiles to try, in order. Default `BLE_PROFILES`. */
  readonly profiles?: readonly BleProfile[];
  /** HID: bytes of an output report with its id. Shorter writes are filled up with zeros. A browser knows it by itself. */
  readonly reportSize?: number;
}

/** One physical device that can be opened, on whichever transport. */
export interface DiscoveredDevice {
  /** How it is connected. */
  readonly transport: Transport;
  /**
   * Tells it from the others. In Node, `openAddress` takes it, also in a later run: `/dev/ttyUSB0`, `COM3`,
   * `ble:c4:be:84:70:29:1f`, `usbhid:1493:0030:0A1B`, `usb:001-2.3` or a folder.
   */
  readonly address: string;
  /** What it calls itself, without control characters. */
  readonly name?: string;
  /** Its USB `idVendor`. */
  readonly vendorId?: number;
  /** Its USB `idProduct`. */
  readonly productId?: number;
  /** Opens it. The caller closes the stream. */
  open(options?: OpenOptions): Promise<IoStream>;
}

/** A kind of USB device to look for. */
export interface UsbFilter {
  /** `idVendor`. */
  readonly vendorId: number;
  /** `idProduct`. */
  readonly productId: number;
  /** The one transport on which to look for it. Without it, both `usbhid` and `usb`. */
  readonly transport?: Transport;
}

/** What to look for. A part that is left out lets everything pass. Serial ports are never filtered: most cables have generic ids. */
export interface DiscoveryFilter {
  /** The HID and USB devices to list. */
  readonly usbIds?: readonly UsbFilter[];
  /** The BLE names to list; a text is a prefix, in any letter case. A device that advertises a profile's service is listed too. */
  readonly names?: readonly (string | RegExp)[];
  /** The BLE profiles to look for. Default `BLE_PROFILES`. */
  readonly profiles?: readonly BleProfile[];
  /** A volume is listed if its root has one of these folders, in any letter case. */
  readonly folders?: readonly string[];
}

/** Whether a transport can be used here. */
export interface TransportStatus {
  /** The transport in question. */
  readonly transport: Transport;
  /** Whether devices can be looked for on it. */
  readonly available: boolean;
  /** Why not, and what to do about it. */
  readonly error?: DiveError;
}
