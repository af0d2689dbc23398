import { toHex } from "@dive/core/text";
import { createMemoryPair } from "@dive/iostream";
import { expect, test } from "vitest";
import { createEmulator, generateDives, serveEmulator } from "../../emulator/index.js";
import { downloadFrom, HOST_TIME } from "../../testing/download.testing.js";
import { findModel, models, openDevice } from "../../vendors/reefnet.js";

const sensus = findModel("Sensus");
const pro = findModel("Sensus Pro");
const ultra = findModel("Sensus Ultra");
const everyModel = models.map((model) => [model.product, model]);

async function collect(device) {
  const results = [];
  for await (const result of device.download()) results.push(result);
  return results;
}

/** An emulator, and what the host has done to it. */
function observe(model, options) {
  const emulator = createEmulator(model, { dives: 1, ...options });
  const calls = [];
  const noting = (name, describe) => (value, settings) => {
    calls.push(describe(value));
    return emulator[name](value, settings);
  };
  const stream = {
    ...emulator,
    write: noting("write", toHex),
    read: noting("read", (size) => `read ${size}`),
    setBreak: noting("setBreak", (on) => `break ${on}`),
  };
  return { stream, calls };
}

test.each(everyModel)("the %s keeps the device and host clock pair with the raw dive", async (_, model) => {
  const { raws, dives, info } = await downloadFrom(model, { dives: 1 });
  expect(raws[0].clock).toMatchObject({ host: HOST_TIME.unixTime, utcOffset: 3600 });
  expect(dives[0].start).toBe("2026-01-15T04:20:30");
  expect(info).toMatchObject({ serial: "7341", firmware: "2" });
});

test.each(everyModel)("an unfinished dive on the %s costs no other", async (_, model) => {
  const [newest, middle, oldest] = generateDives(model, 3);
  const download = await downloadFrom(model, { dives: [newest, middle.subarray(0, 101), oldest] });
  expect(download).toMatchObject({ hex: [newest, oldest].map(toHex), errors: [{ code: "format" }] });
});

test.each(everyModel)("a restarted clock does not hide new dives on the %s", async (_, model) => {
  const dives = generateDives(model, 2).reverse();
  const { fingerprints } = await downloadFrom(model, { dives });
  expect((await downloadFrom(model, { dives }, { stopAt: fingerprints[1] })).hex).toEqual([toHex(dives[0])]);
});

test.each(everyModel)("the emulated %s also works where it cannot see the line", async (_, model) => {
  const { host, device } = createMemoryPair({ transport: "serial" });
  serveEmulator(model, device, { dives: 2 });
  const results = await collect(await openDevice(model, host));
  expect(results.map(({ raw }) => toHex(raw.data))).toEqual(generateDives(model, 2).map(toHex));
});

test("a Sensus handshake that no transfer follows is cancelled with 00", async () => {
  const idle = observe(sensus);
  await (await openDevice(sensus, idle.stream)).close();
  expect(idle.calls).toEqual(["0a", "read 12", "00"]);

  const busy = observe(sensus);
  const device = await openDevice(sensus, busy.stream);
  await collect(device);
  await device.close();
  expect(busy.calls.filter((call) => !call.startsWith("read"))).toEqual(["0a", "40"]);
});

test("the Pro's handshake comes while the break is held, and silence never leaves it set", async () => {
  const { stream, calls } = observe(pro, { faults: [{ kind: "drop", at: 0 }] });
  await collect(await openDevice(pro, stream));
  const wake = ["break true", "read 12", "break false"];
  expect(calls.slice(0, 7)).toEqual([...wake, ...wake, "b4"]);
});

test("each byte to an Ultra waits for a prompt, and a corrupt page is rejected and sent again", async () => {
  const { stream, calls } = observe(ultra, { faults: [{ kind: "corrupt", at: 2 }] });
  const [{ raw }] = await collect(await openDevice(ultra, stream));
  expect(calls.slice(0, 11).join()).toBe("read 26,read 1,21,read 1,b4,read 516,read 1,00,read 516,read 1,a5");
  expect(raw.data).toEqual(generateDives(ultra, 1)[0]);
});

test("an idle Ultra offers a fresh handshake after every purge", async () => {
  const stream = createEmulator(ultra, { dives: 1 });
  for (let round = 0; round < 3; round++) {
    await stream.purge();
    const offer = await stream.read(27);
    expect([offer[1], offer[26]]).toEqual([3, 0xa5]);
  }
});

test("a blank page ends an Ultra's download, unless it is the first", async () => {
  const [newer, older] = generateDives(ultra, 2);
  const blank = (size) => new Uint8Array(size).fill(0xff);
  const { hex } = await downloadFrom(ultra, { dives: [blank(512), newer, blank(1024), older] });
  expect(hex).toEqual([toHex(newer)]);
});

test.each([0, 1, 2, 3, 4, 5])(
  "a timestamp whose low byte is 0 does not move a start marker %i bytes before a page",
  async (overhang) => {
    const [newer, older] = generateDives(ultra, 2);
    const dives = [newer.with(4, 0), older];
    const filler = new Uint8Array((512 - ((newer.length - overhang) % 512)) % 512).fill(0xff);
    const holding = { dives: [filler, ...dives] };
    const { hex, fingerprints } = await downloadFrom(ultra, holding);
    expect(hex).toEqual(dives.map(toHex));
    expect((await downloadFrom(ultra, holding, { stopAt: fingerprints[0] })).hex).toEqual([]);
  },
);

test("the Ultra dives that had arrived before the link was lost are kept", async () => {
  const { hex, thrown } = await downloadFrom(ultra, { dives: 4, faults: [{ kind: "disconnect", at: 6 }] });
  expect(thrown).toMatchObject({ code: "disconnected" });
  expect(hex).toEqual(generateDives(ultra, 4).slice(0, 1).map(toHex));
});

test("an application that is slow to save a dive does not spoil an Ultra's transfer", async () => {
  const { stream, calls } = observe(ultra, { dives: 3 });
  let count = 0;
  for await (const { dive } of (await openDevice(ultra, stream)).download()) {
    await stream.sleep(5000);
    if (dive) count++;
  }
  expect(count).toBe(3);
  expect(calls.filter((call) => call === "21")).toHaveLength(1);
});
