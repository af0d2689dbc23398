import { setImmediate } from "node:timers/promises";
import { afterEach, expect, test, vi } from "vitest";
import { BLE_PROFILES } from "../gatt/profiles.js";
import { bytes, contractSuite, counting, deviceEnd, expectCode } from "../testing/contract.testing.js";
import { listBleDevices, requestBleDevice } from "./ble.js";

afterEach(() => vi.unstubAllGlobals());

const SEAC = BLE_PROFILES.find(({ name }) => name === "Seac");

/** After the Web Bluetooth specification: a read fires the change event too, and only named services show. */
function fakeBluetooth() {
  let allowed = [];
  function change(data) {
    characteristic.value = new DataView(data.slice().buffer);
    characteristic.dispatchEvent(new Event("characteristicvaluechanged"));
    return characteristic.value;
  }
  const device = deviceEnd(change);
  const characteristic = Object.assign(new EventTarget(), {
    uuid: SEAC.write[0],
    properties: { read: true, writeWithoutResponse: true, notify: true },
    readValue: () => setImmediate().then(() => change(bytes(9))),
    writeValueWithoutResponse: async (data) => device.receive(data),
    startNotifications: async () => characteristic,
  });
  const service = { uuid: SEAC.service, getCharacteristics: async () => [characteristic] };
  const gatt = {
    connect: vi.fn(async () => gatt),
    disconnect: vi.fn(() => peripheral.dispatchEvent(new Event("gattserverdisconnected"))),
    async getPrimaryServices() {
      if (allowed.includes(service.uuid)) return [service];
      throw new DOMException("No Services found in device.", "NotFoundError");
    },
  };
  const peripheral = Object.assign(new EventTarget(), { id: "q1w2", name: "Tablet", gatt });
  const requestDevice = vi.fn(async ({ optionalServices }) => {
    allowed = optionalServices;
    return peripheral;
  });
  vi.stubGlobal("navigator", { bluetooth: { requestDevice } });
  return { device, gatt, requestDevice, cut: gatt.disconnect };
}

async function connect() {
  const fake = fakeBluetooth();
  return { ...fake, stream: await (await requestBleDevice()).open() };
}

contractSuite("Web Bluetooth", "ble", connect);

test("every service is named up front, and names become prefixes unless one is a pattern", async () => {
  const { requestDevice } = fakeBluetooth();
  await requestBleDevice({ names: ["Tab"] });
  await requestBleDevice({ names: ["Tab", /^FH\d+/] });
  const [[byName], [byPattern]] = requestDevice.mock.calls;
  const optionalServices = BLE_PROFILES.map(({ service }) => service);
  expect(byName.filters).toEqual(
    expect.arrayContaining([{ namePrefix: "Tab" }, { services: [SEAC.service] }]),
  );
  expect(byPattern).toEqual({ acceptAllDevices: true, optionalServices });
});

test("with no MTU to see, writes go out in 20 bytes", async () => {
  const { stream, device } = await connect();
  await stream.write(counting(30));
  expect(await device.readPacket()).toEqual(counting(20));
});

test("a read stays out of the data queue, and costs no notification that comes meanwhile", async () => {
  const { stream, device } = await connect();
  setImmediate().then(() => device.write(bytes(1)));
  expect(await stream.ble.readCharacteristic(SEAC.write[0])).toEqual(bytes(9));
  expect([await stream.readPacket(), await stream.poll(5)]).toEqual([bytes(1), false]);
});

test("a device that is no dive computer, or does not connect, is let go", async () => {
  const { gatt } = fakeBluetooth();
  const found = await requestBleDevice({ profiles: [BLE_PROFILES[0]] });
  await expectCode(found.open(), "unsupported", /no known dive-computer service/);
  gatt.connect.mockReturnValue(new Promise(() => {}));
  await expectCode(found.open({ timeout: 5 }), "timeout", /connect to Tablet/);
  expect(gatt.disconnect).toHaveBeenCalledTimes(2);
});

test("a browser that remembers no devices lists none", async () => {
  fakeBluetooth();
  expect(await listBleDevices()).toEqual([]);
});
