import { beforeEach, expect, test, vi } from "vitest";
import { expectCode } from "../testing/contract.testing.js";
import { FakeUsbDevice } from "../testing/fake-usb.testing.js";
import { availableTransports, discoverDevices, openAddress } from "./discover.js";
import { loadNative } from "./native-module.js";

const { modules } = vi.hoisted(() => ({ modules: new Map() }));
vi.mock("./native-module.js", async (original) => {
  const real = await original();
  const missing = (name) => Promise.reject(new Error(`Cannot find package '${name}' imported from /app`));
  return {
    loadNative: vi.fn((name, purpose) =>
      real.loadNative(name, purpose, modules.get(name) ?? (() => missing(name))),
    ),
  };
});
vi.mock("./volumes.js", async (original) => ({ ...(await original()), mountedVolumes: async () => [] }));

beforeEach(() => {
  vi.mocked(loadNative).mockClear();
  const cable = Object.assign(new FakeUsbDevice("node"), { vendorId: 0x0403, productId: 0x6001, ports: [1] });
  modules.clear();
  modules.set("serialport", async () => ({
    list: async () => [{ path: "COM3", vendorId: "0403", productId: "6001" }],
  }));
  modules.set("usb", async () => ({ getDevices: async () => [cable, new FakeUsbDevice("node")] }));
});

test("each physical device is one entry, and a missing HID module costs no other transport", async () => {
  const { devices, problems } = await discoverDevices({
    transports: ["serial", "bluetooth", "usbhid", "usb"],
  });
  expect(devices.map(({ address }) => address)).toEqual(["COM3", "usb:001-2"]);
  expect(problems.map(({ transport, error }) => [transport, error.code, error.message])).toEqual([
    [
      "usbhid",
      "unsupported",
      "USB HID needs the package node-hid, which is not installed. Install it with: npm install node-hid",
    ],
  ]);
});

test("only the modules of the wanted transports are loaded", async () => {
  await discoverDevices({ transports: ["usb", "usbstorage"] });
  expect(vi.mocked(loadNative).mock.calls.map(([name]) => name)).toEqual(["usb"]);
});

test("the available transports are told at run time, with what to do about the others", async () => {
  modules.set("node-hid", () => Promise.reject(new Error("libusb-1.0.so.0: cannot open shared object file")));
  const statuses = Object.fromEntries(
    (await availableTransports()).map((status) => [status.transport, status]),
  );
  expect(Object.keys(statuses).filter((name) => statuses[name].available)).toEqual([
    "serial",
    "bluetooth",
    "usb",
    "usbstorage",
  ]);
  expect(statuses.usbhid.error.message).toMatch(/apt install libusb/);
  expect(statuses.irda.error.message).toMatch(/createStream/);
});

test("an address from an earlier run opens the same device", async () => {
  for (const [address, transport] of [["usb:001-2"], ["001-2", "usb"]]) {
    const stream = await openAddress(address, { transport });
    expect(stream.transport).toBe("usb");
    await stream.close();
  }
  await expectCode(openAddress("usb:001-9"), "not-found", /plugged in/);
  await expectCode(openAddress("usb:001-2", { transport: "ble" }), "invalid-input");
});

test("a cancelled discovery is not an empty one", async () => {
  await expectCode(discoverDevices({ signal: AbortSignal.abort() }), "cancelled");
});
