import { EventEmitter } from "node:events";
import { expect, test, vi } from "vitest";
import { bytes, contractSuite, deviceEnd, expectCode } from "../testing/contract.testing.js";
import { listHidDevices } from "./hid.js";

const entry = (path, changes) => ({
  vendorId: 0x1493,
  productId: 0x30,
  interface: 0,
  usagePage: 0xff00,
  path,
  ...changes,
});

/** node-hid 3.4: writes take Buffers, errors are strings, a second close rejects. */
function fakeHid(entries = [entry("/dev/hidraw0")]) {
  const handle = new EventEmitter();
  const device = deviceEnd((data) => handle.emit("data", Buffer.from(data)));
  handle.write = async (report) => {
    if (!Buffer.isBuffer(report))
      throw new TypeError("unexpected data to send, expecting an array or buffer");
    device.receive(report);
    // Windows counts one byte more than was sent.
    return report.length + 1;
  };
  handle.close = vi.fn().mockResolvedValueOnce().mockRejectedValue(new TypeError("device is already closed"));
  const hid = { devicesAsync: async () => entries, HIDAsync: { open: vi.fn(async () => handle) } };
  return { hid, handle, device, cut: () => handle.emit("error", "could not read from HID device") };
}

async function connect(options) {
  const fake = fakeHid();
  const [found] = await listHidDevices(fake.hid, {});
  return { ...fake, stream: await found.open(options) };
}

contractSuite("node-hid", "usbhid", () => connect());

test("writes are padded to 33 bytes, or the Aladin Square stays silent", async () => {
  const { stream, device } = await connect({ reportSize: 33 });
  await stream.write(bytes(0, 1, 0x10));
  expect(await device.readPacket()).toEqual(bytes(0, 1, 0x10, ...new Uint8Array(30)));
  await expectCode(stream.write(new Uint8Array(34)), "invalid-input", /at most 33 bytes/);
  await expectCode(stream.write(bytes()), "invalid-input");
});

test.each([
  ["numbers its reports", 0x3f, bytes(2, 9)],
  ["does not number them", 0, bytes(0x3f, 2, 9)],
])("input has no report id where the device %s", async (_, reportId, expected) => {
  const { stream, device } = await connect();
  await stream.write(bytes(reportId, 1));
  await device.write(bytes(0x3f, 2, 9));
  expect(await stream.readPacket()).toEqual(expected);
});

test("closing one device leaves another open", async () => {
  const [first, second] = [await connect(), await connect()];
  await first.stream.close();
  await second.stream.write(bytes(0, 1));
  expect([first, second].map(({ handle }) => handle.close.mock.calls.length)).toEqual([1, 0]);
});

test("two devices with the same USB ids are two entries, and each opens its own", async () => {
  const { hid } = fakeHid([
    entry("a", { serialNumber: "1" }),
    entry("b", { serialNumber: "1" }),
    entry("c", { serialNumber: "2" }),
  ]);
  const found = await listHidDevices(hid, {});
  expect(found.map(({ address }) => address)).toEqual(["usbhid:a", "usbhid:b", "usbhid:1493:0030:2"]);
  await found[1].open();
  expect(hid.HIDAsync.open).toHaveBeenCalledWith("b");
});

test("a device with several interfaces and usages is one entry, for its vendor's interface", async () => {
  const { hid } = fakeHid([
    entry("keys", { usagePage: 1 }),
    entry("data", { interface: 1, usage: 1, product: "EON\x1b Steel\0" }),
    entry("data", { interface: 1, usage: 2 }),
    entry("mouse", { vendorId: 0x046d }),
  ]);
  const found = await listHidDevices(hid, { usbIds: [{ vendorId: 0x1493, productId: 0x30 }] });
  expect(found).toMatchObject([{ address: "usbhid:1493:0030", name: "EON  Steel" }]);
  await found[0].open();
  expect(hid.HIDAsync.open).toHaveBeenCalledWith("data");
});

test("without permission the user is told what to do", async () => {
  const { hid } = fakeHid();
  hid.HIDAsync.open.mockRejectedValue(
    new Error("cannot open device with path /dev/hidraw0: Permission denied"),
  );
  const [found] = await listHidDevices(hid, {});
  await expectCode(
    found.open(),
    "permission",
    process.platform === "linux" ? /"hidraw".*"1493"/ : /settings/,
  );
});

test("a device that opens after the opening was cancelled is closed again", async () => {
  const { hid, handle } = fakeHid();
  const [found] = await listHidDevices(hid, {});
  const controller = new AbortController();
  const opening = found.open({ signal: controller.signal });
  controller.abort();
  await expectCode(opening, "cancelled");
  await vi.waitFor(() => expect(handle.close).toHaveBeenCalledOnce());
});
