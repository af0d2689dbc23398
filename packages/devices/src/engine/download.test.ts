import { DiveError } from "@dive/core";
import { createMemoryPair } from "@dive/iostream";
import { expect, test, vi } from "vitest";
import { defineFamily } from "../backend/index.js";
import { knownFingerprints, openDevice } from "../index.js";
import { HOST_TIME } from "../testing/download.testing.js";

/** A device whose raw dive is one byte, its depth. */
async function openToy(fetchers, { session, connect, ...options } = {}) {
  const [model] = defineFamily({
    name: "toy",
    models: [{ vendor: "Toy", product: "One", model: 1, transports: ["serial"] }],
    async connect(link) {
      connect?.(link);
      const entries = fetchers.map((fetch, index) => ({
        fingerprint: `0${index}`,
        fetch: () => fetch(link),
      }));
      return { identity: { serial: "7" }, listDives: async () => entries, ...session };
    },
    parse(data, fields) {
      if (data.u8(0) === 0) throw new TypeError("a bug");
      fields.set({ maxDepth: data.u8(0) });
    },
    fingerprint: () => undefined,
  });
  const pair = createMemoryPair({ transport: "serial" });
  return { ...pair, toy: await openDevice(model, pair.host, options) };
}

const depth = (meters) => () => Uint8Array.of(meters);
const failing = (code) => vi.fn(() => Promise.reject(new DiveError(code, "no")));

async function outcomes(toy, options) {
  const found = [];
  for await (const { dive, error } of toy.download(options)) found.push(dive?.maxDepth ?? error.code);
  return found;
}

test.each(["timeout", "protocol", "refused"])(
  "a %s is tried three times and costs no other dive",
  async (code) => {
    const bad = failing(code);
    const { toy } = await openToy([depth(10), bad, depth(30)]);
    expect(await outcomes(toy)).toEqual([10, code, 30]);
    expect(bad).toHaveBeenCalledTimes(3);
  },
);

test("device information comes before dives", async () => {
  const fetch = vi.fn(depth(10));
  const { toy } = await openToy([fetch]);
  expect(toy.info).toMatchObject({ serial: "7", model: { product: "One" } });
  expect(fetch).not.toHaveBeenCalled();
});

test("progress runs on one scale for the whole download, and a retry does not set it back", async () => {
  let tries = 0;
  const fetch = (progress) => {
    for (const done of [1, 2]) progress(done, 4);
    if (tries++ === 0) throw new DiveError("protocol", "garbled");
    return Uint8Array.of(10);
  };
  const listDives = async ({ progress }) => {
    progress(1, 1);
    return [
      { size: 1, fetch },
      { size: 3, fetch },
    ];
  };
  const { toy } = await openToy([], { session: { listingShare: 0.2, listDives } });
  const percents = [];
  await outcomes(toy, { onProgress: ({ fraction }) => percents.push(Math.round(100 * fraction)) });
  expect(percents.filter((percent, index) => percent !== percents[index - 1])).toEqual([
    0, 20, 25, 30, 40, 55, 70, 100,
  ]);
});

test("a dive that cannot be parsed keeps its raw bytes, even if the parser has a bug", async () => {
  const { toy } = await openToy([depth(0), depth(20)]);
  const download = toy.download();
  expect((await download.next()).value).toMatchObject({
    raw: { data: Uint8Array.of(0), fingerprint: "00" },
    error: { code: "format" },
  });
  expect((await download.next()).value.dive.maxDepth).toBe(20);
});

test("a computer that has fallen silent ends the download, and never reads as no new dives", async () => {
  const { toy } = await openToy(Array.from({ length: 50 }, () => (link) => link.read(1)));
  await expect(outcomes(toy)).rejects.toMatchObject({ code: "timeout" });
});

test("the late twin of a retried answer is not taken for the next dive", async () => {
  const ask = (number) => async (link) => {
    await link.write(Uint8Array.of(number));
    return link.read(1);
  };
  const { toy, device } = await openToy([ask(10), ask(20)]);
  const serve = async () => {
    await device.sleep(4000);
    for (let count = 0; count < 3; count++) await device.write(await device.read(1));
  };
  const [found] = await Promise.all([outcomes(toy), serve()]);
  expect(found).toEqual([10, 20]);
});

test("cancelling interrupts a wait that the backend passed no signal to, and the device stays usable", async () => {
  const controller = new AbortController();
  const recover = vi.fn();
  const fetch = async (link) => {
    if (controller.signal.aborted) return Uint8Array.of(5);
    queueMicrotask(() => controller.abort());
    return link.read(1, { timeout: Number.POSITIVE_INFINITY });
  };
  const { toy } = await openToy([fetch], { session: { recover } });
  await expect(outcomes(toy, { signal: controller.signal })).rejects.toMatchObject({ code: "cancelled" });
  expect(await outcomes(toy)).toEqual([5]);
  expect(recover).toHaveBeenCalledOnce();
});

test("a device does one thing at a time, and nothing once it is closed", async () => {
  const { toy } = await openToy([depth(1), depth(2)], { session: { close: failing("timeout") } });
  await toy.download().next();
  await expect(outcomes(toy)).rejects.toMatchObject({ code: "busy" });
  await toy.close();
  await expect(outcomes(toy)).rejects.toMatchObject({ code: "disconnected" });
});

test("a tick counter is paired with the host's clock only when that is given", async () => {
  const connect = (link) => link.noteDeviceClock(99);
  const first = async (options) => (await (await openToy([depth(9)], options)).toy.download().next()).value;
  const clock = { device: 99, host: HOST_TIME.unixTime, utcOffset: 3600 };
  expect(await first({ connect, hostTime: () => HOST_TIME })).toMatchObject({
    raw: { clock },
    dive: { computer: { clock } },
    warnings: [],
  });
  expect((await first({ connect })).warnings).toMatchObject([{ code: "no-host-time" }]);
});

test("a time in milliseconds is not sent to a device", async () => {
  const syncTime = vi.fn();
  const { toy } = await openToy([], { session: { syncTime } });
  await expect(toy.syncTime({ unixTime: 1_768_468_830_000, utcOffset: 0 })).rejects.toMatchObject({
    field: "unixTime",
  });
  expect(syncTime).not.toHaveBeenCalled();
});

test("a buddy's dive with the same fingerprint does not hide one's own", async () => {
  const { toy } = await openToy([depth(10), depth(20), depth(30)]);
  const from = (serial, fingerprint) => ({
    computer: { vendor: "Toy", product: "One", serial, fingerprint },
  });
  const logbook = [from("8", "00"), { ...from("8", "01"), otherRecordings: [from("7", "02")] }];
  expect(await outcomes(toy, { known: knownFingerprints(logbook, toy) })).toEqual([10, 20]);
});
