import { DiveError, omitAbsent } from "@dive/core";
import type { Characteristic, Noble, Peripheral, Service } from "@stoprocent/noble";
import type { DiscoveredDevice, DiscoveryFilter, OpenOptions } from "../../discovery/discovery.js";
import { cleanName, matchesName } from "../../discovery/matching.js";
import { fullUuid, type GattCharacteristic, type GattConnection } from "../../gatt/gatt-connection.js";
import { CONNECT_TIMEOUT, openGatt } from "../../gatt/open-gatt.js";
import { BLE_PROFILES } from "../../gatt/profiles.js";
import type { CancelOptions, IoStream } from "../../io-stream.js";
import { release, withDeadline } from "../../stream/deadline.js";
import { type NobleFactory, startAdapter, stopAdapter } from "./adapter.js";
import { bleAddress, scan } from "./scan.js";

const SCAN_TIME = 5000;
/** Milliseconds to wait for the name, which may follow the first advertisement. */
const NAME_WAIT = 2000;

const nameOf = ({ advertisement }: Peripheral) => cleanName(advertisement.localName);

function adaptCharacteristic(characteristic: Characteristic): GattCharacteristic {
  return {
    uuid: characteristic.uuid,
    properties: characteristic.properties,
    read: () => characteristic.readAsync(),
    write: (data, withResponse) => characteristic.writeAsync(Buffer.from(data), !withResponse),
    subscribe(listener) {
      characteristic.on("data", (data: Buffer | undefined, isNotification: boolean) => {
        if (isNotification && data) listener(data);
      });
      return characteristic.subscribeAsync();
    },
  };
}

function adaptPeripheral(noble: Noble, peripheral: Peripheral, name: string | undefined): GattConnection {
  let services: Service[] = [];
  return {
    name,
    mtu: () => peripheral.mtu ?? undefined,
    async services() {
      services = await peripheral.discoverServicesAsync([]);
      return services.map(({ uuid }) => uuid);
    },
    async characteristics(uuid) {
      const found = await services.find((service) => service.uuid === uuid)?.discoverCharacteristicsAsync([]);
      return found?.map(adaptCharacteristic) ?? [];
    },
    onDisconnect: (listener) =>
      peripheral.once("disconnect", (reason: unknown) => listener(`reason ${reason}`)),
    async close() {
      // A device that is out of reach never confirms.
      if (peripheral.state === "connected") await release(() => peripheral.disconnectAsync());
      await stopAdapter(noble);
    },
  };
}

async function connect(noble: Noble, address: string, options: OpenOptions, knownName?: string) {
  const { timeout = CONNECT_TIMEOUT, signal } = options;
  const isWanted = (found: Peripheral) => bleAddress(found) === address.toLowerCase();
  const peripheral = (await scan(noble, { milliseconds: timeout, until: isWanted, signal })).find(isWanted);
  if (!peripheral) {
    throw new DiveError(
      "not-found",
      `${address} was not seen within ${timeout} ms. Is it in Bluetooth mode?`,
    );
  }
  const name = () => nameOf(peripheral) ?? knownName;
  if (!name())
    await scan(noble, { milliseconds: Math.min(timeout, NAME_WAIT), until: () => Boolean(name()), signal });
  try {
    await withDeadline(`connect to ${name() ?? address}`, () => peripheral.connectAsync(), {
      timeout,
      signal,
    });
  } catch (error) {
    await release(() => peripheral.cancelConnect());
    throw error;
  }
  return adaptPeripheral(noble, peripheral, name());
}

export async function openBle(
  createNoble: NobleFactory,
  address: string,
  options: OpenOptions = {},
  knownName?: string,
): Promise<IoStream> {
  const noble = await startAdapter(createNoble, options.signal);
  const connection = await connect(noble, address, options, knownName).catch(async (error) => {
    await stopAdapter(noble);
    throw error;
  });
  return openGatt(connection, options);
}

/** Scans and stops the adapter again, so that a program that only lists can exit. */
export async function listBleDevices(
  createNoble: NobleFactory,
  options: DiscoveryFilter & CancelOptions & { readonly scanTime?: number },
): Promise<DiscoveredDevice[]> {
  const { profiles = BLE_PROFILES, scanTime = SCAN_TIME, signal } = options;
  const services = new Set(profiles.map(({ service }) => fullUuid(service)));
  const isWanted = (peripheral: Peripheral) =>
    matchesName(nameOf(peripheral), options) ||
    peripheral.advertisement.serviceUuids?.some((uuid) => services.has(fullUuid(uuid)));
  const noble = await startAdapter(createNoble, signal);
  const seen = await scan(noble, { milliseconds: scanTime, signal }).finally(() => stopAdapter(noble));
  return seen.filter(isWanted).map((peripheral) => {
    const address = bleAddress(peripheral);
    const name = nameOf(peripheral);
    return omitAbsent<DiscoveredDevice>({
      transport: "ble",
      address,
      name,
      open: (given) => openBle(createNoble, address, { profiles, ...given }, name),
    });
  });
}
