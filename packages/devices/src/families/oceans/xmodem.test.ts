import { createMemoryPair } from "@dive/iostream";
import { expect, test } from "vitest";
import { createLink } from "../../engine/link.js";
import { encodeBlock } from "./emulation/send-file.js";
import { blockCrc, receiveFile } from "./xmodem.js";

const END = Uint8Array.of(4);
const block = (number) => encodeBlock(number, Uint8Array.of(number));

/** A device that sends the next of these packets for each byte that it hears. */
async function receive(packets) {
  const { host, device } = createMemoryPair({ transport: "ble" });
  const heard = [];
  const serve = async () => {
    for (const packet of packets) {
      heard.push(...(await device.read(1, { timeout: Number.POSITIVE_INFINITY })));
      await device.write(packet);
    }
  };
  serve();
  const file = await receiveFile(createLink(host, "S1", {}));
  return { heard, firsts: [...file.filter((_, index) => index % 512 === 0)] };
}

test("the CRC is CRC-16/XMODEM", () => {
  expect(blockCrc(new TextEncoder().encode("123456789"))).toBe(0x31c3);
});

test("a bad or missing block is asked for again: the first with C, later ones with NAK", async () => {
  const packets = [block(1).with(9, 0), block(1), new Uint8Array(), block(2), END];
  expect(await receive(packets)).toEqual({ heard: [0x43, 0x43, 0x06, 0x15, 0x06], firsts: [1, 2] });
});

test("a block that comes twice counts once, and one that is left out fails the file", async () => {
  expect((await receive([block(1), block(1), block(2), END])).firsts).toEqual([1, 2]);
  await expect(receive([block(1), block(3), block(3), block(3)])).rejects.toThrow("start of block 2");
});

test("block numbers wrap at 256", async () => {
  const numbers = Array.from({ length: 258 }, (_, index) => index + 1);
  expect((await receive([...numbers.map(block), END])).firsts).toEqual(numbers.map((number) => number % 256));
});

test("a block whose first byte turned into EOT does not end the file", async () => {
  expect((await receive([block(1), block(2).with(0, 4), block(2), END])).firsts).toEqual([1, 2]);
});
