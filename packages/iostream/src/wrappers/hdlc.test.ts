import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeHdlc } from "../framing/hdlc.js";
import { createMemoryPair } from "../memory/memory-pair.js";
import { splitPackets } from "../stream/split-packets.js";
import { bytes, contractSuite, expectCode } from "../testing/contract.testing.js";
import { withHdlc } from "./hdlc.js";

function link(options) {
  const pair = createMemoryPair({ transport: "ble" });
  return { ...pair, stream: withHdlc(pair.host, options) };
}

contractSuite("HDLC", "ble", () => {
  const { stream, device } = link({ packetSize: 20 });
  return { stream, device: withHdlc(device), cut: device.close };
});

test("a frame has its own two flags, escapes 7E and 7D, and is cut at the packet size", async () => {
  const { stream, device } = link({ packetSize: 3 });
  await stream.write(bytes(1, 0x7e, 0x7d));
  const packets = [await device.readPacket(), await device.readPacket(), await device.readPacket()];
  expect(packets).toEqual([bytes(0x7e, 1, 0x7d), bytes(0x5e, 0x7d, 0x5d), bytes(0x7e)]);
});

test("a cut may fall anywhere, and a notification may hold parts of two frames", async () => {
  const payload = fc.array(fc.constantFrom(0, 0x7e, 0x7d, 0x5e, 0x5d), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(fc.array(payload), fc.integer({ min: 1, max: 30 }), async (payloads, size) => {
      const { stream, host } = link();
      const wire = bytes(...payloads.flatMap((values) => [...encodeHdlc(bytes(...values))]));
      for (const piece of splitPackets(wire, size)) host.receive(piece);
      for (const values of payloads) expect([...(await stream.readPacket())]).toEqual(values);
      expect(await stream.poll(0)).toBe(false);
    }),
  );
});

test("bytes before an opening flag, and the tail of a lost frame, are ignored", async () => {
  const { stream, host } = link();
  host.receive(bytes(9, 0x7d, 9, 0x7e, 0x7e, 1, 0x7e, 9, 0x7e, 2, 0x7e));
  expect([await stream.readPacket(), await stream.readPacket()]).toEqual([bytes(1), bytes(2)]);
});

test.each([
  ["an escaped escape", [0x7d, 0x7d]],
  ["an escaped flag", [0x7d, 0x7e]],
  ["an overlong frame", [1, 2, 3, 4, 5]],
])("%s is a protocol error that costs neither neighbour", async (_, fault) => {
  const { stream, host } = link({ maxFrameSize: 4 });
  host.receive(bytes(0x7e, 1, 0x7e, 0x7e, ...fault, 0x7e, 0x7e, 2, 0x7e));
  expect(await stream.readPacket()).toEqual(bytes(1));
  await expectCode(stream.readPacket(), "protocol");
  expect(await stream.readPacket()).toEqual(bytes(2));
});

test("endless noise ends a read", async () => {
  const { stream, host } = link({ maxFrameSize: 4 });
  for (let packet = 0; packet < 10; packet++) host.receive(bytes(1, 2, 3));
  await expectCode(stream.readPacket(), "protocol", /no HDLC frame/);
});

test("a broken-off frame times out in virtual time, shows in poll, and goes with a purge", async () => {
  const { stream, host, elapsed } = link();
  host.receive(bytes(0x7e, 1, 0x7d));
  await expectCode(stream.readPacket({ timeout: 60_000 }), "timeout");
  expect([elapsed(), await stream.poll(0)]).toEqual([60_000, true]);
  await stream.purge();
  host.receive(bytes(0x7e, 2, 0x7e));
  expect(await stream.readPacket()).toEqual(bytes(2));
});
