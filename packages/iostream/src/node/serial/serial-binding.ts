import { loadNative } from "../native-module.js";

/** A port as serialport lists it. USB ids are in hex. */
export interface PortInfo {
  readonly path: string;
  readonly manufacturer?: string;
  readonly friendlyName?: string;
  readonly pnpId?: string;
  readonly vendorId?: string;
  readonly productId?: string;
}

/** What this package uses of an open port of `@serialport/bindings-interface`. */
export interface BindingPort {
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  drain(): Promise<void>;
  flush(): Promise<void>;
  update(options: { baudRate: number }): Promise<void>;
  set(options: { dtr: boolean; rts: boolean; brk: boolean; lowLatency: boolean }): Promise<void>;
  getBaudRate(): Promise<unknown>;
  close(): Promise<void>;
}

/** The promise-based layer under serialport's Node stream, which has no buffer of its own to purge. */
export interface SerialBinding {
  list(): Promise<PortInfo[]>;
  open(options: {
    path: string;
    baudRate: number;
    dataBits: 7 | 8;
    parity: "none" | "even" | "odd";
    stopBits: 1 | 2;
    rtscts: boolean;
  }): Promise<BindingPort>;
}

export function loadSerialBinding(): Promise<SerialBinding> {
  return loadNative(
    "serialport",
    "A serial port",
    async () => (await import("serialport")).SerialPort.binding,
  );
}
