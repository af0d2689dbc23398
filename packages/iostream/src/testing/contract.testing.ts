import { setTimeout } from "node:timers/promises";
import { describe, expect, type TestContext, test } from "vitest";
import type { IoStream, Transport } from "../io-stream.js";
import { createStream } from "../stream/create-stream.js";
import type { CustomStream } from "../stream/stream-driver.js";

/** A stream under test, and the other end of its link. */
export interface Rig {
  readonly stream: IoStream;
  readonly device: Pick<IoStream, "read" | "write">;
  /** Pulls the plug. */
  cut(): unknown;
}

export const bytes = (...values: number[]) => Uint8Array.from(values);
export const counting = (length: number) => Uint8Array.from({ length }, (_, index) => index % 256);

/** The device's end of a fake: what it writes goes to `send`, and the fake feeds it the host's writes. */
export function deviceEnd(send: (data: Uint8Array) => unknown): CustomStream {
  return createStream({ transport: "serial", write: send });
}

export async function expectCode(pending: Promise<unknown>, code: string, message?: RegExp): Promise<void> {
  await expect(pending).rejects.toMatchObject({
    name: "DiveError",
    code,
    ...(message && { message: expect.stringMatching(message) }),
  });
}

type Facts = Record<string, (rig: Rig) => Promise<void>>;

const DATA: Facts = {
  async "every byte value passes unchanged both ways"({ stream, device }) {
    for (let start = 0; start < 256; start += 16) {
      // The leading 0 serves HID as its report id.
      const packet = bytes(0, ...counting(256).subarray(start, start + 16));
      await stream.write(packet);
      await device.write(await device.read(17));
      expect(await stream.read(17)).toEqual(packet);
    }
  },
  async "a read gives exactly its size across packets, and keeps the rest"({ stream, device }) {
    await device.write(bytes(1, 2));
    await device.write(bytes(3, 4, 5));
    expect(await stream.read(3)).toEqual(bytes(1, 2, 3));
    expect(await stream.readPacket()).toEqual(bytes(4, 5));
  },
  async "a read never succeeds with zero bytes"({ stream }) {
    await expectCode(stream.read(0), "invalid-input");
    await expectCode(stream.readPacket({ timeout: 10 }), "timeout");
  },
  async "overlapping writes go out in order, from copies"({ stream, device }) {
    const reused = bytes(0, 0);
    const writes = [1, 2, 3].map((value) => stream.write(reused.fill(value, 1)));
    await Promise.all(writes);
    expect(await device.read(6)).toEqual(bytes(0, 1, 0, 2, 0, 3));
  },
  async "poll tells whether data is waiting, and consumes nothing"({ stream, device }) {
    expect(await stream.poll(10)).toBe(false);
    await device.write(bytes(7));
    expect(await stream.poll(3000)).toBe(true);
    expect(await stream.poll(0)).toBe(true);
    expect(await stream.read(1)).toEqual(bytes(7));
  },
  async "purge discards what has arrived, and nothing later"({ stream, device }) {
    await device.write(bytes(1, 2));
    await stream.read(1);
    await stream.purge();
    await device.write(bytes(3));
    expect(await stream.readPacket()).toEqual(bytes(3));
  },
  async "line control works or does nothing, and the link goes on"({ stream, device }) {
    await stream.configure({ baudRate: 115_200 });
    await stream.configure({ baudRate: 9600, stopBits: 2 });
    await Promise.all([stream.setDtr(true), stream.setRts(false), stream.setLatency(1)]);
    await stream.setBreak(true);
    await stream.setBreak(false);
    await stream.write(bytes(0, 1));
    await device.write(await device.read(2));
    expect(await stream.read(2)).toEqual(bytes(0, 1));
  },
};

const WAITING: Facts = {
  async "a timeout keeps the bytes that did arrive"({ stream, device }) {
    await device.write(bytes(1));
    await stream.poll(3000);
    stream.setTimeout(10);
    await expectCode(stream.read(2), "timeout", /10 ms/);
    await device.write(bytes(2));
    expect(await stream.read(2, { timeout: 3000 })).toEqual(bytes(1, 2));
  },
  async "cancelling ends a wait, and the stream stays usable"({ stream, device }) {
    const controller = new AbortController();
    const { signal } = controller;
    const waits = [
      stream.read(1, { signal, timeout: Number.POSITIVE_INFINITY }),
      stream.sleep(60_000, { signal }),
    ];
    controller.abort();
    await Promise.all(
      [...waits, stream.write(bytes(0, 9), { signal })].map((wait) => expectCode(wait, "cancelled")),
    );
    await stream.write(bytes(0, 1));
    await device.write(await device.read(2));
    expect(await stream.read(2)).toEqual(bytes(0, 1));
  },
  async "a second waiting read is refused"({ stream, device }) {
    const first = stream.read(1);
    await expectCode(stream.readPacket(), "busy");
    await device.write(bytes(1));
    expect(await first).toEqual(bytes(1));
  },
  async "a lost link ends a waiting read"({ stream, cut }) {
    const waiting = expectCode(stream.read(1, { timeout: Number.POSITIVE_INFINITY }), "disconnected");
    await setTimeout(5);
    await cut();
    await waiting;
  },
  async "what arrived before the link was lost can be read, and no more"({ stream, device, cut }) {
    await device.write(bytes(1, 2));
    await stream.poll(3000);
    await cut();
    await expectCode(stream.read(3), "disconnected");
    expect(await stream.read(2)).toEqual(bytes(1, 2));
    for (const call of [() => stream.write(bytes(0, 1)), () => stream.poll(0), () => stream.setDtr(true)]) {
      await expectCode(call(), "disconnected");
    }
    await stream.sleep(1);
  },
  async "closing ends a waiting read, and closing again does nothing"({ stream }) {
    const waiting = expectCode(stream.read(1, { timeout: Number.POSITIVE_INFINITY }), "disconnected");
    await stream.close();
    await waiting;
    await stream.close();
    await expectCode(stream.write(bytes(0, 1)), "disconnected");
  },
};

const PACKETS: Facts = {
  async "packet boundaries are kept"({ stream, device }) {
    await device.write(bytes(1, 2));
    await device.write(bytes(3));
    expect([await stream.readPacket(), await stream.readPacket()]).toEqual([bytes(1, 2), bytes(3)]);
  },
};

/** What `IoStream` promises, checked on one transport. */
export function contractSuite(
  name: string,
  transport: Transport,
  connect: (context: TestContext) => Rig | Promise<Rig>,
) {
  const hasPackets = ["ble", "usbhid", "usb"].includes(transport);
  describe(`the contract on ${name}`, () => {
    for (const [fact, check] of Object.entries({ ...DATA, ...WAITING, ...(hasPackets && PACKETS) })) {
      test(fact, async (context) => {
        const rig = await connect(context);
        try {
          expect(rig.stream.transport).toBe(transport);
          await check(rig);
        } finally {
          await rig.stream.close();
        }
      });
    }
  });
}
