import fc from "fast-check";
import { expect, test, vi } from "vitest";
import {
  ByteReader,
  ByteWriter,
  crc,
  crc16Ccitt,
  crc32,
  FieldCache,
  PagedMemory,
  ringDistance,
  ringRead,
  ringWrite,
} from "./index.js";

test("checksums give the catalogue's check values", () => {
  const digits = new TextEncoder().encode("123456789");
  expect([crc16Ccitt(digits), crc16Ccitt(digits, 0)]).toEqual([0x29b1, 0x31c3]);
  expect([crc32(digits), crc32(digits, false)]).toEqual([0xcbf43926, 0xfc891918]);
  expect(
    crc(digits, { width: 16, polynomial: 0x1021, initial: 0xffff, reflected: true, finalXor: 0xffff }),
  ).toBe(0x906e);
});

test("numbers read back in both byte orders, and reading past the end names the bytes", () => {
  const { data } = new ByteWriter(9).u24be(0, 0x010203).u24le(3, 0x040506).u16le(6, -2).bcd(8, 42);
  const reader = new ByteReader(data, "header");
  expect(reader.hex(0, 9)).toBe("010203060504feff42");
  expect([reader.u24be(0), reader.u24le(3), reader.i16le(6), reader.bcd(8)]).toEqual([
    0x010203, 0x040506, -2, 42,
  ]);
  expect(() => reader.u16be(8)).toThrow("The header has 9 bytes; expected 2 at offset 8");
});

test("every number reads as a DataView reads it", () => {
  const property = fc.property(fc.uint8Array({ minLength: 6, maxLength: 6 }), (padded) => {
    const reader = new ByteReader(padded.subarray(1), "number");
    const view = new DataView(padded.buffer, 2);
    expect([reader.i8(1), reader.f32le(1)]).toEqual([view.getInt8(0), view.getFloat32(0, true)]);
    for (const [name, getter] of Object.entries({
      u16: "getUint16",
      i16: "getInt16",
      u32: "getUint32",
      i32: "getInt32",
    })) {
      expect([reader[`${name}le`](1), reader[`${name}be`](1)]).toEqual([
        view[getter](0, true),
        view[getter](0),
      ]);
    }
  });
  fc.assert(property);
});

test("bytes written anywhere in a ring read back, directly and in pages", async () => {
  const ring = { begin: 16, end: 80 };
  const written = fc.uint8Array({ minLength: 1, maxLength: 64 });
  const property = fc.asyncProperty(fc.integer({ min: 16, max: 79 }), written, async (address, bytes) => {
    const memory = new Uint8Array(96);
    const end = ringWrite(memory, ring, address, bytes);
    expect(ringDistance(ring, address, end, "full")).toBe(bytes.length);
    expect(ringRead(memory, ring, address, bytes.length)).toEqual(bytes);
    const readPage = vi.fn(async (start) => memory.subarray(start, start + 16));
    expect(await new PagedMemory(16, readPage).readRing(ring, address, bytes.length)).toEqual(bytes);
    expect(new Set(readPage.mock.calls.flat()).size).toBe(readPage.mock.calls.length);
  });
  await fc.assert(property);
});

test("the field cache keeps a gas without a transmitter and a transmitter without a gas, and invents nothing", () => {
  const fields = new FieldCache();
  fields.set({ avgDepth: Number.NaN, waterDensity: undefined });
  fields.addGas({ o2: 0.5, he: 0 });
  const tank = fields.addTank();
  for (const [time, depth, bar] of [
    [20, 9, 150],
    [10, 12, 200],
  ]) {
    const sample = fields.addSample(time);
    sample.depth = depth;
    fields.addPressure(sample, tank, bar);
  }
  const { samples, ...dive } = fields.toDive("id", {});
  expect(samples.map(({ time }) => time)).toEqual([10, 20]);
  expect(dive).toStrictEqual({
    id: "id",
    duration: 20,
    maxDepth: 12,
    gases: [{ o2: 0.5, he: 0 }],
    tanks: [{ startPressure: 200, endPressure: 150 }],
    events: [],
    fields: {},
    computer: {},
  });
});

test("a sample that names a missing gas is a format error", () => {
  const fields = new FieldCache();
  fields.addSample(10).gas = 2;
  expect(() => fields.toDive("id", {})).toThrow("The sample at 10 s names gas 3");
});
