/** A characteristic, as a BLE library offers it. */
export interface GattCharacteristic {
  /** Its UUID in any usual spelling: 16 or 128 bits, with or without dashes. */
  readonly uuid: string;
  /** Which of `read`, `write`, `writeWithoutResponse`, `notify` and `indicate` it allows. */
  readonly properties: readonly string[];
  /** Reads its value. The value must not reach the listener of `subscribe`. */
  read(): Promise<Uint8Array>;
  /** Writes one packet. */
  write(data: Uint8Array, withResponse: boolean): Promise<unknown>;
  /** Passes each notification or indication to `listener`. Resolves when the device has confirmed. */
  subscribe(listener: (data: Uint8Array) => void): Promise<unknown>;
}

/** A connected BLE device, as a BLE library offers it. {@link openGatt} makes one call at a time. */
export interface GattConnection {
  /** The name that it advertised. */
  readonly name?: string;
  /** The negotiated ATT MTU in bytes, where the library tells it. */
  mtu?(): number | undefined;
  /** The UUIDs of its services. */
  services(): Promise<readonly string[]>;
  /** The characteristics of a service, given as `services` spelt it. */
  characteristics(service: string): Promise<readonly GattCharacteristic[]>;
  /** Registers the function to call when the link is lost. */
  onDisconnect(listener: (cause?: unknown) => void): void;
  /** Disconnects. */
  close(): unknown;
}

/** The lower-case, 128-bit, dashed spelling of a UUID. */
export function fullUuid(uuid: string): string {
  const digits = uuid.toLowerCase().replace(/^0x|-/g, "");
  if (digits.length <= 8) return `${digits.padStart(8, "0")}-0000-1000-8000-00805f9b34fb`;
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
