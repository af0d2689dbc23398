import { omitAbsent } from "@dive/core";
import type { DiscoveredDevice, DiscoveryFilter, OpenOptions } from "../discovery/discovery.js";
import { cleanName } from "../discovery/matching.js";
import { fullUuid, type GattCharacteristic, type GattConnection } from "../gatt/gatt-connection.js";
import { CONNECT_TIMEOUT, openGatt } from "../gatt/open-gatt.js";
import { BLE_PROFILES, type BleProfile } from "../gatt/profiles.js";
import type { IoStream } from "../io-stream.js";
import { withDeadline } from "../stream/deadline.js";
import { viewBytes } from "../transports/data-view.js";
import { attempt, browserApi, choose, errorName } from "./browser-api.js";

const PROPERTIES = ["read", "write", "writeWithoutResponse", "notify", "indicate"] as const;

interface WebCharacteristic extends EventTarget {
  readonly uuid: string;
  readonly properties: Readonly<Record<(typeof PROPERTIES)[number], boolean>>;
  readonly value?: DataView;
  readValue(): Promise<DataView>;
  writeValueWithResponse(data: Uint8Array): Promise<void>;
  writeValueWithoutResponse(data: Uint8Array): Promise<void>;
  startNotifications(): Promise<unknown>;
}

interface WebService {
  readonly uuid: string;
  getCharacteristics(): Promise<WebCharacteristic[]>;
}

interface WebBleDevice extends EventTarget {
  readonly id: string;
  readonly name?: string | null;
  readonly gatt: {
    connect(): Promise<unknown>;
    disconnect(): void;
    getPrimaryServices(): Promise<WebService[]>;
  };
}

interface WebBluetooth {
  requestDevice(options: object): Promise<WebBleDevice>;
  getDevices?(): Promise<WebBleDevice[]>;
}

/** The browser rejects where there is nothing to list. */
function noneIfNotFound(cause: unknown): never[] {
  if (errorName(cause) === "NotFoundError") return [];
  throw cause;
}

function adaptCharacteristic(characteristic: WebCharacteristic, signal: AbortSignal): GattCharacteristic {
  let deliver = (_data: Uint8Array) => {};
  let heldBack: (DataView | undefined)[] | undefined;
  return {
    uuid: characteristic.uuid,
    properties: PROPERTIES.filter((name) => characteristic.properties[name]),
    async read() {
      // A read fires the same event as a notification, so events wait until the read's own is known.
      const events: (DataView | undefined)[] = [];
      heldBack = events;
      let value: DataView | undefined;
      try {
        value = await characteristic.readValue();
        return viewBytes(value);
      } finally {
        heldBack = undefined;
        for (const event of events) if (event !== value) deliver(viewBytes(event));
      }
    },
    write: (data, withResponse) =>
      withResponse
        ? characteristic.writeValueWithResponse(data)
        : characteristic.writeValueWithoutResponse(data),
    subscribe(listener) {
      deliver = listener;
      const onChange = () =>
        heldBack ? heldBack.push(characteristic.value) : deliver(viewBytes(characteristic.value));
      characteristic.addEventListener("characteristicvaluechanged", onChange, { signal });
      return characteristic.startNotifications();
    },
  };
}

function adaptDevice(device: WebBleDevice): GattConnection {
  const listening = new AbortController();
  const { signal } = listening;
  let services: WebService[] = [];
  return {
    name: cleanName(device.name),
    async services() {
      services = await device.gatt.getPrimaryServices().catch(noneIfNotFound);
      return services.map(({ uuid }) => uuid);
    },
    async characteristics(uuid) {
      const found = await services
        .find((service) => service.uuid === uuid)
        ?.getCharacteristics()
        .catch(noneIfNotFound);
      return found?.map((characteristic) => adaptCharacteristic(characteristic, signal)) ?? [];
    },
    onDisconnect: (listener) =>
      device.addEventListener("gattserverdisconnected", () => listener(), { signal }),
    close() {
      listening.abort();
      device.gatt.disconnect();
    },
  };
}

async function openBle(device: WebBleDevice, options: OpenOptions): Promise<IoStream> {
  const { timeout = CONNECT_TIMEOUT, signal } = options;
  const action = `connect to ${cleanName(device.name) ?? "the device"}`;
  try {
    await withDeadline(action, () => attempt(action, () => device.gatt.connect()), { timeout, signal });
  } catch (error) {
    // This also aborts a connection that is still being made.
    device.gatt.disconnect();
    throw error;
  }
  return openGatt(adaptDevice(device), options);
}

function describe(device: WebBleDevice, profiles: readonly BleProfile[]): DiscoveredDevice {
  return omitAbsent<DiscoveredDevice>({
    transport: "ble",
    address: `ble:${device.id}`,
    name: cleanName(device.name),
    open: (options) => openBle(device, { profiles, ...options }),
  });
}

/**
 * Lets the user choose a BLE device. Call it from a click. The picker can match `filter.names` only as prefixes
 * in their exact letter case; given a pattern or no names, it shows every device.
 *
 * @example
 * const stream = await (await requestBleDevice({ names: ["Perdix", "Teric"] })).open();
 */
export async function requestBleDevice(filter: DiscoveryFilter = {}): Promise<DiscoveredDevice> {
  const bluetooth = browserApi<WebBluetooth>("bluetooth");
  const { names, profiles = BLE_PROFILES } = filter;
  // A page can reach only the services that it names now.
  const optionalServices = profiles.map(({ service }) => fullUuid(service));
  const byService = optionalServices.map((service) => ({ services: [service] }));
  const shown = names?.every((name) => typeof name === "string" && name !== "")
    ? { filters: [...names.map((namePrefix) => ({ namePrefix })), ...byService] }
    : { acceptAllDevices: true };
  return describe(await choose(() => bluetooth.requestDevice({ ...shown, optionalServices })), profiles);
}

/** The BLE devices that the user has chosen for this site before, in reach or not. Empty where the browser does not remember them. */
export async function listBleDevices({
  profiles = BLE_PROFILES,
}: Pick<DiscoveryFilter, "profiles"> = {}): Promise<DiscoveredDevice[]> {
  const devices = await attempt("list BLE devices", async () =>
    browserApi<WebBluetooth>("bluetooth").getDevices?.(),
  );
  return devices?.map((device) => describe(device, profiles)) ?? [];
}
