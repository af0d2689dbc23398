import { concatBytes } from "./bytes/byte-arrays.js";

/** A stretch of memory that wraps round, from `begin` up to but not including `end`. */
export interface Ring {
  /** The first address. */
  readonly begin: number;
  /** The address after the last. */
  readonly end: number;
}

/** A run of addresses that does not wrap. */
export interface Span {
  /** The first address. */
  readonly address: number;
  /** Bytes in the run. */
  readonly size: number;
}

/** Whether an address lies in the ring. */
export function isInRing(ring: Ring, address: number): boolean {
  return address >= ring.begin && address < ring.end;
}

/** Whether an address can be a pointer of the ring. Unlike a byte, a pointer may rest at its end. */
export function pointsIntoRing(ring: Ring, address: number): boolean {
  return address >= ring.begin && address <= ring.end;
}

/** The address so many bytes further on. A negative count goes back. */
export function ringAdvance(ring: Ring, address: number, bytes: number): number {
  const size = ring.end - ring.begin;
  return ring.begin + ((((address - ring.begin + bytes) % size) + size) % size);
}

/** Bytes forward from one address to another. Equal addresses are an empty ring unless `equal` says full. */
export function ringDistance(
  ring: Ring,
  from: number,
  to: number,
  equal: "empty" | "full" = "empty",
): number {
  const distance = ringAdvance(ring, to, ring.begin - from) - ring.begin;
  return distance === 0 && equal === "full" ? ring.end - ring.begin : distance;
}

/** The one or two runs that `size` bytes from `address` take up. It is cut to one turn of the ring. */
export function ringSpans(ring: Ring, address: number, size: number): Span[] {
  const start = ringAdvance(ring, address, 0);
  const total = Math.min(size, ring.end - ring.begin);
  const first = Math.min(total, ring.end - start);
  const spans = [
    { address: start, size: first },
    { address: ring.begin, size: total - first },
  ];
  return spans.filter((span) => span.size > 0);
}

/** Copies bytes out of a ring in a memory image. */
export function ringRead(memory: Uint8Array, ring: Ring, address: number, size: number): Uint8Array {
  const spans = ringSpans(ring, address, size);
  return concatBytes(spans.map((span) => memory.subarray(span.address, span.address + span.size)));
}

/** Copies bytes into a ring in a memory image, and returns the address after them. */
export function ringWrite(memory: Uint8Array, ring: Ring, address: number, bytes: Uint8Array): number {
  let written = 0;
  for (const span of ringSpans(ring, address, bytes.length)) {
    memory.set(bytes.subarray(written, written + span.size), span.address);
    written += span.size;
  }
  return ringAdvance(ring, address, bytes.length);
}
