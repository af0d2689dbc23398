/**
 * How a stream reaches the dive computer.
 *
 * `serial`, `bluetooth` (classic) and `irda` carry bytes. `ble`, `usbhid` and `usb` (bulk) carry packets whose
 * boundaries are kept. `usbstorage` carries neither: it has only the `storage` capability.
 */
export type Transport = "serial" | "bluetooth" | "irda" | "ble" | "usbhid" | "usb" | "usbstorage";

/** Options of a call that can be cancelled. */
export interface CancelOptions {
  /** Makes the call reject with `cancelled`. The stream stays usable. */
  readonly signal?: AbortSignal;
}

/** Options of a call that waits for the device. */
export interface WaitOptions extends CancelOptions {
  /** Milliseconds of silence to put up with, in place of the stream's own timeout. */
  readonly timeout?: number;
}

/** Settings of a serial line. What is left out means 8 data bits, no parity, 1 stop bit, no flow control. */
export interface LineSettings {
  /** Bits per second. */
  readonly baudRate: number;
  /** Bits per character. */
  readonly dataBits?: 7 | 8;
  /** The parity bit. */
  readonly parity?: "none" | "even" | "odd";
  /** Stop bits per character. */
  readonly stopBits?: 1 | 2;
  /** `hardware` is RTS/CTS. */
  readonly flowControl?: "none" | "hardware";
}

/** What a BLE link offers beside its data. These reads never enter the data queue. */
export interface BleCapability {
  /** The name that the device advertises, if any. Some handshakes are made from it. */
  name(): Promise<string | undefined>;
  /** Reads a characteristic by its full lower-case UUID. */
  readCharacteristic(uuid: string, options?: WaitOptions): Promise<Uint8Array>;
}

/** The setup packet of a USB control transfer. */
export interface ControlSetup {
  /** Who defines the request. */
  readonly requestType: "standard" | "class" | "vendor";
  /** What it is addressed to. */
  readonly recipient: "device" | "interface" | "endpoint" | "other";
  /** `bRequest`. */
  readonly request: number;
  /** `wValue`. */
  readonly value: number;
  /** `wIndex`. */
  readonly index: number;
}

/** Control transfers of a USB link. Its bulk transfers are the stream's `read` and `write`. */
export interface UsbCapability {
  /** Asks the device for at most `length` bytes. */
  controlIn(setup: ControlSetup, length: number, options?: WaitOptions): Promise<Uint8Array>;
  /** Sends a request, with or without data. */
  controlOut(setup: ControlSetup, data?: Uint8Array, options?: WaitOptions): Promise<void>;
}

/** A file or folder on a mounted volume. */
export interface StorageEntry {
  /** The name as the volume spells it. */
  readonly name: string;
  /** Which of the two it is. */
  readonly kind: "file" | "directory";
}

/** The files of a computer that mounts as a disk. A path is names joined by `/`; `""` is the root. */
export interface StorageCapability {
  /** What a folder holds, in no particular order. A missing one rejects with `not-found`. */
  list(path: string, options?: CancelOptions): Promise<readonly StorageEntry[]>;
  /** A whole file. A missing one rejects with `not-found`. */
  readFile(path: string, options?: CancelOptions): Promise<Uint8Array>;
}

/** What only some links can do. `requireCapability` turns a missing one into an error that names it. */
export interface Capabilities {
  /** Present on BLE links. */
  readonly ble?: BleCapability;
  /** Present on USB links. */
  readonly usb?: UsbCapability;
  /** Present on mounted volumes. */
  readonly storage?: StorageCapability;
}

/**
 * An open link to a dive computer. The application opens and closes it; a device backend does all its
 * talking and all its waiting through it.
 *
 * - Every failure is a `DiveError`. After `timeout` or `cancelled` the stream is still usable, and the bytes
 *   that did arrive are still there to be read or purged.
 * - A timeout measures silence: it starts again whenever bytes arrive. It is 3000 ms until set.
 * - When the link is lost, what had arrived can still be read. Beyond that, every call but `sleep` and `close`
 *   rejects with `disconnected`.
 * - One `read`, `readPacket` or `poll` may wait at a time; a second one rejects with `busy`. Writes may overlap,
 *   and go out in the order of the calls.
 * - Line control (`configure`, `setDtr`, `setRts`, `setBreak`, `setLatency`) does nothing where it has no meaning.
 */
export interface IoStream extends Capabilities {
  /** Backends choose their framing by this. */
  readonly transport: Transport;

  /** Exactly `size` bytes, across packet boundaries. What is left of a packet stays for the next read. */
  read(size: number, options?: WaitOptions): Promise<Uint8Array>;

  /**
   * One BLE notification, HID input report (without a report id) or bulk transfer. On a byte transport it is
   * whatever arrived in one piece, and the boundary means nothing. It is never empty.
   */
  readPacket(options?: WaitOptions): Promise<Uint8Array>;

  /**
   * Sends bytes, and resolves when the system has taken them all. On BLE that is one packet, split only where
   * it exceeds the MTU. On HID it is one output report, and its first byte is the report id (0 for none).
   */
  write(data: Uint8Array, options?: WaitOptions): Promise<void>;

  /** Whether there is something to read, waiting up to `timeout` milliseconds for it. It consumes nothing. */
  poll(timeout: number, options?: CancelOptions): Promise<boolean>;

  /** Discards all that has arrived and was not read. */
  purge(): Promise<void>;

  /** Waits for so many milliseconds. On an emulator that costs no real time. */
  sleep(milliseconds: number, options?: CancelOptions): Promise<void>;

  /** Sets the timeout of later calls, in milliseconds. `Infinity` waits for ever. */
  setTimeout(milliseconds: number): void;

  /** Sets the serial line, after what was written has gone out. */
  configure(settings: LineSettings): Promise<void>;

  /** Raises or lowers Data Terminal Ready, which powers some cables. */
  setDtr(on: boolean): Promise<void>;

  /** Raises or lowers Request To Send, which turns some half-duplex cables round. */
  setRts(on: boolean): Promise<void>;

  /** Starts or ends a break condition. */
  setBreak(on: boolean): Promise<void>;

  /** Asks a USB serial adapter to pass bytes on within so many milliseconds. It is a hint. */
  setLatency(milliseconds: number): Promise<void>;

  /** Releases the link. Calls that are waiting reject with `disconnected`. Closing again does nothing. */
  close(): Promise<void>;
}
