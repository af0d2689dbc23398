import { EventEmitter } from "node:events";
import Noble from "@stoprocent/noble/lib/noble.js";
import { expect, onTestFinished, test, vi } from "vitest";
import { bytes, contractSuite, counting, deviceEnd, expectCode } from "../../testing/contract.testing.js";
import { listBleDevices, openBle } from "./ble.js";

const ID = "c4be8470291f";
const ADDRESS = "ble:c4:be:84:70:29:1f";
const SERVICE = "fe25c2370ece443cb0aae02033e7029d";
const DATA = "27b7570b359e45a391bbcf7e70049bd2";

/** Bindings with the events of noble's own, each in a later turn. */
class FakeBindings extends EventEmitter {
  state = "poweredOn";
  adverts = [[ID, "c4:be:84:70:29:1f", { localName: "Perdix" }]];
  isRunning = false;
  device = deviceEnd((data) => this.emit("read", ID, SERVICE, DATA, Buffer.from(data), true));
  interrupt = () => {};
  cancelConnect = vi.fn();

  later(...event) {
    setImmediate(() => this.emit(...event));
  }
  start() {
    this.isRunning = true;
    process.on("SIGINT", this.interrupt);
    this.later("stateChange", this.state);
  }
  stop() {
    this.isRunning = false;
    process.off("SIGINT", this.interrupt);
    this.removeAllListeners();
  }
  startScanning() {
    this.later("scanStart");
    for (const [id, address, advert] of this.adverts)
      this.later("discover", id, address, "public", true, { ...advert }, -60, true);
  }
  stopScanning() {
    this.later("scanStop");
  }
  connect(id) {
    this.later("connect", id);
  }
  disconnect(id) {
    this.later("disconnect", id, 0x16);
  }
  discoverServices(id) {
    this.later("servicesDiscover", id, ["1800", SERVICE]);
  }
  discoverCharacteristics(id, service) {
    const properties = ["read", "writeWithoutResponse", "notify"];
    this.later(
      "characteristicsDiscover",
      id,
      service,
      service === SERVICE ? [{ uuid: DATA, properties }] : [],
    );
  }
  notify(...target) {
    this.later("notify", ...target);
  }
  read(...target) {
    this.later("read", ...target, Buffer.of(9), false);
  }
  write(id, service, characteristic, data) {
    this.device.receive(data);
    this.later("write", id, service, characteristic);
  }
}

function adapter(changes) {
  const bindings = Object.assign(new FakeBindings(), changes);
  return { bindings, createNoble: () => new Noble(bindings) };
}

async function connect(changes) {
  const { bindings, createNoble } = adapter(changes);
  const stream = await openBle(createNoble, ADDRESS.toUpperCase());
  onTestFinished(() => stream.close());
  return { bindings, stream, device: bindings.device, cut: () => bindings.emit("disconnect", ID, 8) };
}

contractSuite("the real noble on fake bindings", "ble", () => connect());

test("writes are split at the negotiated MTU less 3", async () => {
  const { bindings, stream, device } = await connect();
  bindings.emit("onMtu", ID, 80);
  await stream.write(counting(100));
  expect([(await device.readPacket()).length, (await device.readPacket()).length]).toEqual([77, 23]);
});

test("a refused write, of which noble says nothing, times out and blocks no later one", async () => {
  const { bindings, stream, device } = await connect();
  vi.spyOn(bindings, "write").mockImplementationOnce(() => {});
  await expectCode(stream.write(bytes(1), { timeout: 10 }), "timeout");
  await stream.write(bytes(2));
  expect(await device.readPacket()).toEqual(bytes(2));
});

test("reading the data characteristic puts nothing in the data queue, and keeps the subscription", async () => {
  const { stream, device } = await connect();
  expect(await stream.ble.readCharacteristic(DATA)).toEqual(bytes(9));
  await device.write(bytes(1));
  expect(await stream.readPacket()).toEqual(bytes(1));
});

test("a name that follows the first advertisement is waited for, since handshakes need it", async () => {
  const address = "c4:be:84:70:29:1f";
  const { stream } = await connect({
    adverts: [
      [ID, address, {}],
      [ID, address, { localName: "FH020399\0" }],
    ],
  });
  expect(await stream.ble.name()).toBe("FH020399");
});

test("a scan lists each device once, by name or by service, and stops the adapter", async () => {
  const { bindings, createNoble } = adapter();
  bindings.adverts.push(
    bindings.adverts[0],
    ["a1", "", { localName: "McLean Extreme" }],
    ["a2", "", { serviceUuids: ["fefb"] }],
    ["a3", "", { localName: "Headphones", serviceUuids: ["180d"] }],
  );
  const found = await listBleDevices(createNoble, { names: ["perd", /^McLean Extreme$/g], scanTime: 20 });
  expect(found.map(({ address, name }) => [address, name])).toEqual([
    [ADDRESS, "Perdix"],
    ["ble:a1", "McLean Extreme"],
    ["ble:a2", undefined],
  ]);
  expect(bindings.isRunning).toBe(false);
  await (await found[0].open()).close();
  expect(bindings.isRunning).toBe(false);
});

test.each([
  ["unsupported", "unsupported", /No Bluetooth LE adapter/],
  ["poweredOff", "unsupported", /Switch it on/],
  ["unauthorized", "permission", /cap_net_raw|privacy settings/],
])(
  "an adapter that is %s says what to do, and is stopped so that the process can exit",
  async (state, code, advice) => {
    const { bindings, createNoble } = adapter({ state });
    await expectCode(listBleDevices(createNoble, {}), code, advice);
    expect(bindings.isRunning).toBe(false);
  },
);

test("a device out of reach, a connection that hangs and a cancelled scan all stop the adapter", async () => {
  const { bindings, createNoble } = adapter({ connect() {} });
  await expectCode(openBle(createNoble, "ble:a9", { timeout: 20 }), "not-found", /Bluetooth mode/);
  expect(bindings.isRunning).toBe(false);
  await expectCode(openBle(createNoble, ADDRESS, { timeout: 200 }), "timeout", /connect to Perdix/);
  expect([bindings.isRunning, bindings.cancelConnect.mock.calls.length]).toEqual([false, 1]);
  await expectCode(listBleDevices(createNoble, { signal: AbortSignal.timeout(10) }), "cancelled");
  expect(bindings.isRunning).toBe(false);
});

test("Ctrl-C stays with an application that handles it, so that it can save its dives", async () => {
  const saveDives = () => {};
  process.on("SIGINT", saveDives);
  onTestFinished(() => process.off("SIGINT", saveDives));
  await connect();
  expect(process.listeners("SIGINT").at(-1)).toBe(saveDives);
});
