/** Cuts bytes into views of at most `size` bytes. */
export function* splitPackets(data: Uint8Array, size: number): Generator<Uint8Array> {
  for (let offset = 0; offset < data.length; offset += size) yield data.subarray(offset, offset + size);
}

/** A copy of exactly `size` bytes, filled up with zeros. */
export function padPacket(data: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  const packet = new Uint8Array(size);
  packet.set(data);
  return packet;
}
