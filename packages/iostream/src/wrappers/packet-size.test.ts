import { expect, test } from "vitest";
import { createMemoryPair } from "../memory/memory-pair.js";
import { bytes, contractSuite } from "../testing/contract.testing.js";
import { withPacketSize } from "./packet-size.js";

function link(options) {
  const log = [];
  const { host, device } = createMemoryPair({ transport: "ble", setRts: () => log.push("RTS") });
  const logged = { ...host, write: (data, given) => host.write(data, given).then(() => log.push([...data])) };
  return { stream: withPacketSize(logged, options), device, cut: device.close, log };
}

contractSuite("packets turned into bytes", "ble", () => link({ packetSize: 5 }));

test("the packets of one write stay together, ahead of later writes and line changes", async () => {
  const { stream, log } = link({ packetSize: 2 });
  await Promise.all([stream.write(bytes(1, 2, 3)), stream.setRts(true), stream.write(bytes(4, 5, 6))]);
  expect(log).toEqual([[1, 2], [3], "RTS", [4, 5], [6]]);
});

test("padding fills the last packet with zeros", async () => {
  const { stream, log } = link({ packetSize: 2, pad: true });
  await stream.write(bytes(1, 2, 3));
  expect(log.flat()).toEqual([1, 2, 3, 0]);
});

test.each([0, 1.5, Number.NaN])("a packet size of %d is refused", (packetSize) => {
  expect(() => link({ packetSize })).toThrow(/packetSize to be 1 byte or more/);
});
