import { fromHex, toHex } from "@dive/core/text";
import { createMemoryPair } from "@dive/iostream";
import { expect, test } from "vitest";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { encodeFrame, frameChecksum, readFrame } from "./frames.js";

async function read(bytes, limit = 100) {
  const { host, device } = createMemoryPair({ transport: "serial" });
  await device.write(bytes);
  return readFrame(host, { patience: 1000, limit });
}

test("the checksum shifts once per byte", () => {
  expect(frameChecksum(new TextEncoder().encode("123456789"))).toBe(0x22c4);
  expect(toHex(encodeFrame(0xad))).toBe("7e0000000000ad4a210000");
  expect(toHex(encodeFrame(0x53))).toBe("7e000000000053a6000000");
});

test("any one flipped bit of a frame is seen", async () => {
  const frame = encodeFrame(0xa3, fromHex("0102030405060708090a0b0c0d0e0f101112131415161718"));
  expect((await read(frame)).payload).toHaveLength(24);
  for (let bit = 0; bit < 8 * frame.length; bit++) {
    const damaged = frame.map((byte, index) => (index === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
    await expect(read(damaged), `bit ${bit}`).rejects.toMatchObject({ name: "DiveError" });
  }
});

test("a flipped bit never shifts out of the checksum of a long frame", () => {
  for (let bit = 0; bit < 8; bit++) {
    expect(frameChecksum(concatBytes([[1 << bit], new Uint8Array(8000)]))).not.toBe(0);
  }
});

test("two flipped bits in neighbouring bytes can cancel, which a true CRC would see", () => {
  expect(frameChecksum(Uint8Array.of(0x30 ^ 1, 0x40 ^ 2))).toBe(frameChecksum(Uint8Array.of(0x30, 0x40)));
});

test("noise before a frame is skipped, but not for ever", async () => {
  expect((await read(concatBytes([[0, 0xff, 0x0d], encodeFrame(0x91)]))).code).toBe(0x91);
  await expect(read(new Uint8Array(20_000))).rejects.toThrow("bytes of noise");
});

test("a frame that is longer than its answer can be is refused unread", async () => {
  await expect(read(fromHex("7e00ffffffffa3"))).rejects.toThrow(
    "announces 4294967295 bytes; expected at most 100",
  );
});
