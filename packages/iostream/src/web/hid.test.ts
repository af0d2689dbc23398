import { afterEach, expect, test, vi } from "vitest";
import { bytes, contractSuite, deviceEnd, expectCode } from "../testing/contract.testing.js";
import { listHidDevices, requestHidDevice } from "./hid.js";

afterEach(() => vi.unstubAllGlobals());

const IDS = { vendorId: 0xc251, productId: 0x2006 };
const fire = (target, type, detail) => target.dispatchEvent(Object.assign(new Event(type), detail));

function fakeDevice(outputReports = []) {
  const fake = Object.assign(new EventTarget(), IDS, {
    collections: [{ usagePage: 0xff00, outputReports }],
    // Chrome's view starts after the report id, within a longer buffer.
    device: deviceEnd((data) =>
      fire(fake, "inputreport", { data: new DataView(bytes(0x3f, ...data).buffer, 1) }),
    ),
    open: async () => {},
    close: async () => {},
    sendReport: async (reportId, data) => fake.device.receive(bytes(reportId, ...data)),
  });
  return fake;
}

function offer(devices) {
  const hid = Object.assign(new EventTarget(), {
    requestDevice: vi.fn(async () => devices),
    getDevices: async () => devices,
  });
  vi.stubGlobal("navigator", { hid });
  return hid;
}

async function connect(fake = fakeDevice()) {
  const hid = offer([fake]);
  const stream = await (await requestHidDevice({ usbIds: [IDS] })).open();
  return { hid, stream, device: fake.device, cut: () => fire(hid, "disconnect", { device: fake }) };
}

const REPORTS = [{ reportId: 0, items: [{ reportSize: 8, reportCount: 32 }] }];

contractSuite("WebHID", "usbhid", () => connect());

test("a report has the size that the device describes, and data beyond it is refused", async () => {
  const { stream, device } = await connect(fakeDevice(REPORTS));
  for (const padding of [0, 62]) {
    await stream.write(bytes(0, 1, ...new Uint8Array(padding)));
    expect(await device.readPacket()).toEqual(bytes(0, 1, ...new Uint8Array(31)));
  }
  await expectCode(stream.write(bytes(0, ...new Uint8Array(33).fill(1))), "invalid-input");
});

test("the picker gets the ids, and another device's unplugging is no concern", async () => {
  const { hid, stream } = await connect();
  expect(hid.requestDevice).toHaveBeenCalledWith({ filters: [IDS] });
  fire(hid, "disconnect", { device: fakeDevice() });
  expect(await stream.poll(0)).toBe(false);
});

test("two devices of two interfaces each are two entries", async () => {
  offer([fakeDevice(), fakeDevice(REPORTS), fakeDevice(), fakeDevice(REPORTS)]);
  expect(await listHidDevices()).toHaveLength(2);
});

test("closing the picker is a cancellation", async () => {
  offer([]);
  await expectCode(requestHidDevice(), "cancelled");
});
