import { expect, test } from "vitest";
import { expectCode } from "../testing/contract.testing.js";
import { FakeUsbDevice } from "../testing/fake-usb.testing.js";
import { listUsbDevices } from "./usb.js";

const device = (changes) => Object.assign(new FakeUsbDevice("node"), changes);
const list = (devices, filter = {}) => listUsbDevices({ getDevices: async () => devices }, filter);

test("two devices with the same USB ids are two entries, and each opens its own", async () => {
  const fakes = [device(), device({ ports: [3, 1] }), device({ deviceClass: 9 })];
  const found = await list(fakes);
  expect(found.map(({ address }) => address)).toEqual(["usb:001-2", "usb:001-3.1"]);
  const stream = await found[1].open();
  expect(fakes.map(({ isOpen }) => isOpen)).toEqual([false, true, false]);
  await stream.close();
});

test("filter parameters choose the devices, and may name their transport", async () => {
  const ids = { vendorId: 0x0471, productId: 0x0888 };
  expect(await list([device(), device({ productId: 1 })], { usbIds: [ids] })).toMatchObject([ids]);
  expect(await list([device()], { usbIds: [{ ...ids, transport: "usbhid" }] })).toEqual([]);
});

test("a device that may not be opened is listed, and opening it says what to do", async () => {
  const deny = () => {
    throw new Error("open error: permission denied (errno 13)");
  };
  const [found] = await list([Object.defineProperty(device({ open: deny }), "productName", { get: deny })]);
  expect(found).not.toHaveProperty("name");
  await expectCode(
    found.open(),
    "permission",
    process.platform === "linux" ? /idVendor}=="0471"/ : /settings/,
  );
});

test("a machine without USB says so", async () => {
  await expectCode(
    listUsbDevices({ getDevices: () => Promise.reject(new Error("not found")) }, {}),
    "unsupported",
  );
});
