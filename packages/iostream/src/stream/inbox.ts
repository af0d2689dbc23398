/** Packets that have arrived and were not read yet. They can be taken as packets or as bytes. */
export class Inbox {
  #packets: Uint8Array[] = [];
  #next = 0;
  #size = 0;

  /** The number of unread bytes. */
  get size(): number {
    return this.#size;
  }

  push(packet: Uint8Array): void {
    if (packet.length === 0) return;
    // A copy, since native modules and browsers reuse their buffers.
    this.#packets.push(new Uint8Array(packet));
    this.#size += packet.length;
  }

  /** The next packet, or its first `limit` bytes. */
  takePacket(limit = Number.POSITIVE_INFINITY): Uint8Array {
    let packet = this.#packets[this.#next] ?? new Uint8Array();
    if (packet.length > limit) {
      this.#packets[this.#next] = packet.subarray(limit);
      packet = packet.subarray(0, limit);
    } else if (++this.#next * 2 >= this.#packets.length) {
      this.#packets = this.#packets.slice(this.#next);
      this.#next = 0;
    }
    this.#size -= packet.length;
    return packet;
  }

  takeBytes(size: number): Uint8Array {
    const bytes = new Uint8Array(Math.min(size, this.#size));
    for (let filled = 0; filled < bytes.length; ) {
      const piece = this.takePacket(bytes.length - filled);
      bytes.set(piece, filled);
      filled += piece.length;
    }
    return bytes;
  }

  clear(): void {
    this.#packets = [];
    this.#next = 0;
    this.#size = 0;
  }
}
