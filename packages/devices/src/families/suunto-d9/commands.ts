import { concatBytes, expectBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { byteXor, expectChecksum } from "../../backend/bytes/checksums.js";
import type { Link } from "../../backend/session.js";

export const COMMAND = { read: 0x05, version: 0x0f, setClock: 0x10 } as const;
export const LONGEST_READ = 120;
/** The code and the body's length. */
export const FRAME_HEAD = 3;

export function frame(code: number, body: ArrayLike<number> = []): Uint8Array {
  const bytes = concatBytes([[code, body.length >> 8, body.length & 0xff], body]);
  return concatBytes([bytes, [byteXor(bytes)]]);
}

/** One try of a command. Returns the answer's body, which has a known size. */
export async function exchange(
  link: Link,
  code: number,
  body: ArrayLike<number>,
  size: number,
): Promise<ByteReader> {
  const command = frame(code, body);
  // The cable has one data line, and RTS turns it round.
  await link.setRts(false);
  await link.write(command);
  expectBytes(await link.read(command.length), command, "the cable's echo");
  await link.setRts(true);
  const answer = new ByteReader(await link.read(FRAME_HEAD + size + 1), "answer", "protocol");
  expectBytes(answer.data, [code, size >> 8, size & 0xff], "the start of the answer");
  expectChecksum(answer.u8(FRAME_HEAD + size), byteXor(answer.bytes(0, FRAME_HEAD + size)), "the answer");
  return answer.slice(FRAME_HEAD, size);
}

/** Reads at most {@link LONGEST_READ} bytes. */
export function readMemory(link: Link, address: number, count: number): Promise<Uint8Array> {
  const request = [address >> 8, address & 0xff, count];
  return link.retry(`the request for address ${address.toString(16)}`, async () => {
    const answer = await exchange(link, COMMAND.read, request, request.length + count);
    expectBytes(answer.data, request, "the address and count");
    return answer.bytes(request.length);
  });
}
