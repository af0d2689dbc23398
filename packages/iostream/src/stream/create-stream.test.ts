import { getEventListeners } from "node:events";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { bytes, contractSuite, counting, deviceEnd, expectCode } from "../testing/contract.testing.js";
import { createStream } from "./create-stream.js";
import { requireCapability } from "./require-capability.js";

const never = () => new Promise(() => {});
const quiet = (driver = {}) => createStream({ transport: "serial", write() {}, ...driver });

afterEach(() => vi.useRealTimers());

contractSuite("a custom stream", "irda", () => {
  const device = deviceEnd((data) => stream.receive(data));
  const stream = createStream({ transport: "irda", write: device.receive });
  return { stream, device, cut: stream.disconnect };
});

test.each(["serial", "bluetooth", "irda", "ble", "usbhid", "usb"])(
  "a custom stream states its own transport: %s",
  (transport) => {
    expect(quiet({ transport }).transport).toBe(transport);
  },
);

test("any chunking of the input gives the same bytes to any sizes of read", async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(sizes, async (pieces) => {
      const stream = quiet();
      const data = counting(pieces.reduce((sum, size) => sum + size));
      let offset = 0;
      for (const size of pieces) {
        stream.receive(data.subarray(offset, offset + size));
        offset += size;
      }
      const read = [];
      for (const size of pieces.toReversed()) read.push(...(await stream.read(size)));
      expect(read).toEqual([...data]);
    }),
  );
});

test("an empty packet is not delivered", async () => {
  const stream = quiet();
  stream.receive(bytes());
  expect(await stream.poll(0)).toBe(false);
});

test("a buffer that the driver reuses does not change what was received", async () => {
  const stream = quiet();
  const buffer = Buffer.of(1);
  stream.receive(buffer);
  buffer[0] = 2;
  expect(await stream.read(1)).toEqual(bytes(1));
});

test("a missing capability is an error that names it", () => {
  expect(() => requireCapability(quiet(), "usb")).toThrow('This serial stream lacks the "usb" capability');
});

test("a driver's failure is an io error, and later calls still run", async () => {
  const stream = quiet({ setDtr: () => Promise.reject(new Error("cable fault")) });
  await expectCode(stream.setDtr(true), "io", /set DTR: cable fault/);
  await stream.write(bytes(1));
});

test("a write that never ends times out", async () => {
  await expectCode(quiet({ write: never }).write(bytes(1), { timeout: 5 }), "timeout", /write 1 bytes/);
});

test("a cancelled write ends before the next one begins", async () => {
  const first = {};
  const write = vi.fn().mockImplementationOnce(() => new Promise((resolve) => (first.resolve = resolve)));
  const stream = quiet({ write });
  await expectCode(stream.write(bytes(1), { signal: AbortSignal.timeout(5) }), "cancelled");
  const second = stream.write(bytes(2));
  await stream.sleep(5);
  expect(write).toHaveBeenCalledTimes(1);
  first.resolve();
  await second;
  expect(write).toHaveBeenCalledTimes(2);
});

test("a write that waits behind a stuck one can be cancelled at once", async () => {
  const stream = quiet({ write: never });
  const stuck = expectCode(stream.write(bytes(1), { timeout: Infinity }), "disconnected");
  await expectCode(stream.write(bytes(2), { signal: AbortSignal.timeout(5) }), "cancelled");
  await stream.close();
  await stuck;
});

test("a driver's capabilities time out, give coded errors and end with the link", async () => {
  const stream = quiet({
    ble: { name: () => Promise.reject(new Error("no name")), readCharacteristic: never },
  });
  await expectCode(stream.ble.name(), "io");
  stream.setTimeout(5);
  await expectCode(stream.ble.readCharacteristic("2a00"), "timeout");
  stream.disconnect();
  await expectCode(stream.ble.readCharacteristic("2a00"), "disconnected");
});

test("the driver is closed once, also after a disconnection or a failure to close", async () => {
  const close = vi.fn().mockRejectedValue(new Error("stuck"));
  const stream = quiet({ close });
  stream.disconnect();
  await expectCode(stream.close(), "io");
  await stream.close();
  expect(close).toHaveBeenCalledTimes(1);
});

test.each([-1, Number.NaN])("a timeout of %d ms is refused before anything is sent", async (timeout) => {
  const write = vi.fn();
  await expectCode(quiet({ write }).write(bytes(1), { timeout }), "invalid-input");
  expect(() => quiet().setTimeout(timeout)).toThrow(/0 ms or more/);
  expect(write).not.toHaveBeenCalled();
});

test("finished calls leave no timer and no abort listener behind", async () => {
  vi.useFakeTimers();
  const { signal } = new AbortController();
  const stream = quiet({ write: (data) => stream.receive(data) });
  await Promise.all([stream.read(1, { signal }), stream.write(bytes(1), { signal })]);
  await vi.advanceTimersByTimeAsync(0);
  expect([vi.getTimerCount(), getEventListeners(signal, "abort")]).toEqual([0, []]);
});
