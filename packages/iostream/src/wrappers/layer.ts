import { DiveError, omitAbsent } from "@dive/core";
import type { CancelOptions, IoStream, WaitOptions } from "../io-stream.js";
import { CallQueue } from "../stream/call-queue.js";
import { checkSize } from "../stream/checks.js";
import { Inbox } from "../stream/inbox.js";
import { throwIfCancelled } from "../stream/waits.js";

/** A stream that deals in whole packets only. Its `write` may take several steps. */
export type PacketLayer = Omit<IoStream, "read">;

/** A plain copy that calls `stream`, so that it can be spread even where `stream` is a class instance. */
export function forward(stream: IoStream): IoStream {
  return {
    transport: stream.transport,
    ...omitAbsent({ ble: stream.ble, usb: stream.usb, storage: stream.storage }),
    read: (size, options) => stream.read(size, options),
    readPacket: (options) => stream.readPacket(options),
    write: (data, options) => stream.write(data, options),
    poll: (timeout, options) => stream.poll(timeout, options),
    purge: () => stream.purge(),
    sleep: (milliseconds, options) => stream.sleep(milliseconds, options),
    setTimeout: (milliseconds) => stream.setTimeout(milliseconds),
    configure: (settings) => stream.configure(settings),
    setDtr: (on) => stream.setDtr(on),
    setRts: (on) => stream.setRts(on),
    setBreak: (on) => stream.setBreak(on),
    setLatency: (milliseconds) => stream.setLatency(milliseconds),
    close: () => stream.close(),
  };
}

/** Keeps the steps of one write together, and line changes behind the writes that came before them. */
export function inOrder<Layer extends PacketLayer>(layer: Layer): Layer {
  const queue = new CallQueue();
  const ordered: Partial<PacketLayer> = {
    write(data, options) {
      const copy = new Uint8Array(data);
      return queue.run(() => layer.write(copy, options), options?.signal);
    },
    purge: () => queue.run(() => layer.purge()),
    configure: (settings) => queue.run(() => layer.configure(settings)),
    setDtr: (on) => queue.run(() => layer.setDtr(on)),
    setRts: (on) => queue.run(() => layer.setRts(on)),
    setBreak: (on) => queue.run(() => layer.setBreak(on)),
    setLatency: (milliseconds) => queue.run(() => layer.setLatency(milliseconds)),
  };
  return { ...layer, ...ordered };
}

/**
 * Completes a layer with `read`, which joins its packets in `inbox`. It has no timers: all waiting happens
 * in the layer.
 */
export function fromPacketLayer(layer: PacketLayer, inbox = new Inbox()): IoStream {
  let reading = false;

  async function alone<T>(read: () => Promise<T>, options?: CancelOptions): Promise<T> {
    throwIfCancelled(options?.signal);
    if (reading) throw new DiveError("busy", "Another read is already waiting on this stream");
    reading = true;
    try {
      return await read();
    } finally {
      reading = false;
    }
  }

  async function fill(size: number, options?: WaitOptions): Promise<Inbox> {
    while (inbox.size < size) inbox.push(await layer.readPacket(options));
    return inbox;
  }

  return inOrder({
    ...layer,
    read: (size, options) =>
      alone(async () => (await fill(checkSize(size, "size"), options)).takeBytes(size), options),
    readPacket: (options) => alone(async () => (await fill(1, options)).takePacket(), options),
    poll: (timeout, options) => alone(async () => inbox.size > 0 || layer.poll(timeout, options), options),
    async purge() {
      await layer.purge();
      inbox.clear();
    },
    close() {
      inbox.clear();
      return layer.close();
    },
  });
}
