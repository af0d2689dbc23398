import { describe, expect, onTestFinished, test } from "vitest";
import { bytes, contractSuite, counting, expectCode } from "../testing/contract.testing.js";
import { FakeUsbDevice } from "../testing/fake-usb.testing.js";
import { openUsbStream } from "./usb.js";

const setup = (request) => ({ requestType: "vendor", recipient: "device", request, value: 0, index: 0 });

describe.each(["node", "browser"])("USB in %s", (host) => {
  async function connect() {
    const fake = new FakeUsbDevice(host);
    const stream = await openUsbStream(fake, host);
    onTestFinished(() => stream.close());
    return { fake, stream, device: fake.device, cut: () => (fake.isPlugged = false) };
  }

  contractSuite("bulk endpoints", "usb", connect);

  test("a transfer ends with a short packet, at 8192 bytes, with an empty packet, or with silence", async () => {
    const { stream, device, fake } = await connect();
    await device.write(counting(8192 + 100));
    await device.write(counting(128));
    fake.packets.push(bytes());
    await device.write(counting(64));
    for (const size of [8192, 100, 128, 64]) expect(await stream.readPacket()).toEqual(counting(size));
  });

  test("control transfers go beside the bulk data, with or without data of their own", async () => {
    const { stream, fake } = await connect();
    await stream.usb.controlOut(setup(9));
    await stream.usb.controlOut(setup(10), bytes(1));
    expect(fake.requests).toEqual([
      [9, []],
      [10, [1]],
    ]);
    expect([await stream.usb.controlIn(setup(1), 2), await stream.poll(5)]).toEqual([bytes(7, 8), false]);
  });

  test("a stalled control request is refused, and an unanswered one times out", async () => {
    const { stream } = await connect();
    await expectCode(stream.usb.controlIn(setup(3), 1), "refused");
    await expectCode(stream.usb.controlIn(setup(2), 1, { timeout: 5 }), "timeout");
  });

  test("a long silence and a stall do not end the link", async () => {
    const { stream, fake } = await connect();
    await stream.sleep(250);
    fake.packets.push("stall", bytes(1));
    expect(await stream.read(1)).toEqual(bytes(1));
  });

  test("closing releases the interface and the device", async () => {
    const { stream, fake } = await connect();
    await stream.close();
    expect([fake.isClaimed, fake.isOpen]).toEqual([false, false]);
  });

  test("a device without a bulk input is refused and closed again", async () => {
    const fake = new FakeUsbDevice(host);
    fake.configuration.interfaces[0].alternate.endpoints.shift();
    await expectCode(openUsbStream(fake, host), "unsupported", /no bulk endpoint/);
    expect(fake.isOpen).toBe(false);
  });
});
