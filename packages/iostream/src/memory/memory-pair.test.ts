import { setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { bytes, contractSuite, expectCode } from "../testing/contract.testing.js";
import { createMemoryPair } from "./memory-pair.js";

contractSuite("a memory pair", "ble", () => {
  const { host, device } = createMemoryPair({ transport: "ble" });
  return { stream: host, device, cut: device.close };
});

test("a day of sleep and a timeout cost only virtual time", async () => {
  const { host, elapsed } = createMemoryPair({ transport: "serial" });
  await host.sleep(86_400_000);
  await expectCode(host.read(1), "timeout");
  expect(elapsed()).toBe(86_403_000);
});

test("a timeout measures silence, so a slow answer may take longer than it", async () => {
  const { host, device, elapsed } = createMemoryPair({ transport: "serial" });
  const reading = host.read(3);
  for (const byte of [1, 2, 3]) {
    await device.sleep(2000);
    await device.write(bytes(byte));
  }
  expect([await reading, elapsed()]).toEqual([bytes(1, 2, 3), 6000]);
});

test("the device does not time out while the application is busy elsewhere", async () => {
  const { host, device } = createMemoryPair({ transport: "serial" });
  const request = device.read(1, { timeout: 1 });
  await setTimeout(10);
  await host.write(bytes(1));
  expect(await request).toEqual(bytes(1));
});

test("the host's line control reaches the callbacks of the pair", async () => {
  const configure = vi.fn();
  await createMemoryPair({ transport: "serial", configure }).host.configure({ baudRate: 9600 });
  expect(configure).toHaveBeenCalledWith({ baudRate: 9600 });
});
