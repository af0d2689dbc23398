import type { ControlSetup } from "../io-stream.js";

export interface UsbEndpoint {
  readonly endpointNumber: number;
  readonly direction: string;
  readonly type: string;
  readonly packetSize: number;
}

export interface UsbInterface {
  readonly interfaceNumber: number;
  readonly alternate: { readonly endpoints: readonly UsbEndpoint[] };
}

export interface UsbResult {
  readonly status?: string;
  readonly data?: DataView;
}

/** What WebUSB and the `usb` package have in common. Only the package reads a `timeout`. */
export interface UsbDevice {
  readonly vendorId: number;
  readonly productId: number;
  readonly productName?: string | null;
  readonly configuration?: { readonly interfaces: readonly UsbInterface[] } | null;
  open(): Promise<void>;
  close(): Promise<void>;
  selectConfiguration(value: number): Promise<void>;
  claimInterface(interfaceNumber: number): Promise<void>;
  releaseInterface(interfaceNumber: number): Promise<void>;
  clearHalt(direction: "in" | "out", endpointNumber: number): Promise<void>;
  transferIn(endpointNumber: number, length: number, timeout?: number): Promise<UsbResult>;
  transferOut(endpointNumber: number, data: Uint8Array<ArrayBuffer>, timeout?: number): Promise<UsbResult>;
  controlTransferIn(setup: ControlSetup, length: number, timeout?: number): Promise<UsbResult>;
  controlTransferOut(
    setup: ControlSetup,
    data: Uint8Array<ArrayBuffer>,
    timeout?: number,
  ): Promise<UsbResult>;
}
