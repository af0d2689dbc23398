import { setImmediate } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { bytes, counting, expectCode } from "../testing/contract.testing.js";
import { fullUuid } from "./gatt-connection.js";
import { openGatt } from "./open-gatt.js";
import { BLE_PROFILES } from "./profiles.js";

const profile = (name) => BLE_PROFILES.find((candidate) => candidate.name.includes(name));
const ALL = ["read", "write", "writeWithoutResponse", "notify"];

/** `layout` maps services to characteristics to properties. */
function fakeGatt(layout, extras = {}) {
  const fake = { log: [], notify: {}, hold: undefined };
  async function operate(...entry) {
    if (fake.isBusy) throw new Error("GATT operation already in progress");
    fake.isBusy = true;
    fake.log.push(entry);
    await (fake.hold ?? setImmediate()).finally(() => (fake.isBusy = false));
  }
  const characteristic = ([uuid, properties]) => ({
    uuid,
    properties,
    read: () => operate("read", uuid).then(() => bytes(5, 2, 2)),
    write: (data, withResponse) => operate("write", uuid, [...data], withResponse),
    subscribe: (listener) => operate("subscribe", uuid).then(() => (fake.notify[uuid] = listener)),
  });
  fake.connection = {
    services: async () => Object.keys(layout),
    characteristics: async (service) => Object.entries(layout[service]).map(characteristic),
    onDisconnect: (listener) => (fake.drop = listener),
    close: vi.fn(),
    ...extras,
  };
  return fake;
}

function fakeOf({ service, write = ["aaaa"], notify = write, credits }, extras) {
  const uuids = [write[0], notify[0], ...Object.values(credits ?? {})];
  return fakeGatt({ [service]: Object.fromEntries(uuids.map((uuid) => [uuid, ALL])) }, extras);
}

test.each(BLE_PROFILES)("the $name profile talks on its characteristics", async (known) => {
  const fake = fakeOf(known);
  const stream = await openGatt(fake.connection);
  await stream.write(bytes(1));
  expect(fake.log.at(-1)).toEqual(["write", known.write?.[0] ?? "aaaa", [1], false]);
  fake.notify[known.notify?.[0] ?? "aaaa"](bytes(2));
  expect(await stream.readPacket()).toEqual(bytes(2));
  expect(fullUuid(known.service)).toMatch(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
});

test("a Divesoft with 16-bit UUIDs is understood, and written to with a response if it allows nothing else", async () => {
  const fake = fakeGatt({ FCEF: { "0002": ["write"], "0003": ["notify"] } });
  await (await openGatt(fake.connection)).write(bytes(1));
  expect(fake.log).toEqual([
    ["subscribe", "0003"],
    ["write", "0002", [1], true],
  ]);
});

test.each([
  ["20 bytes while the MTU is unknown", "Suunto", undefined, [20, 20, 10]],
  ["the MTU less 3", "Suunto", 35, [32, 18]],
  ["20 bytes at the least", "Suunto", 20, [20, 20, 10]],
  ["32 bytes for a Shearwater of unknown MTU", "Shearwater", undefined, [32, 18]],
])("writes are split at %s", async (_, name, mtu, sizes) => {
  const fake = fakeOf(profile(name), { mtu: () => mtu });
  await (await openGatt(fake.connection)).write(counting(50));
  expect(fake.log.slice(1).map(([, , data]) => data.length)).toEqual(sizes);
});

test("characteristic reads reach other services, wait their turn and stay out of the data queue", async () => {
  const fake = fakeGatt(
    { "180a": { "2a25": ["read"] }, [profile("Cressi").service]: { aaaa: ALL } },
    { name: "1_ab12" },
  );
  const stream = await openGatt(fake.connection);
  const [value] = await Promise.all([
    stream.ble.readCharacteristic(fullUuid("2a25")),
    stream.write(bytes(1)),
  ]);
  expect([value, await stream.poll(0), await stream.ble.name()]).toEqual([bytes(5, 2, 2), false, "1_ab12"]);
  await expectCode(stream.ble.readCharacteristic("2a26"), "not-found", /2a26/);
});

test("opening waits until the subscription is confirmed, and lets go if it never is", async () => {
  const fake = fakeOf(profile("Mares"));
  fake.hold = new Promise(() => {});
  await expectCode(openGatt(fake.connection, { timeout: 10 }), "timeout", /subscribe/);
  expect(fake.connection.close).toHaveBeenCalledOnce();
});

test("a link lost while opening ends the opening at once", async () => {
  const fake = fakeOf(profile("Mares"));
  fake.hold = new Promise(() => {});
  setImmediate().then(() => fake.drop());
  await expectCode(openGatt(fake.connection, { timeout: Infinity }), "disconnected");
});

test("an unknown device is refused with the services that it offers, unless a profile is given", async () => {
  const { connection } = fakeGatt({ "180d": { aaaa: ALL } });
  await expectCode(openGatt(connection), "unsupported", /0000180d-/);
  expect((await openGatt(connection, { profiles: [{ name: "Mine", service: "180D" }] })).transport).toBe(
    "ble",
  );
});

describe.each(["Telit", "u-blox"])("OSTC credits on %s", (name) => {
  const { credits, notify } = profile(name);
  async function open() {
    const fake = fakeOf(profile(name));
    const stream = await openGatt(fake.connection);
    const grants = () =>
      fake.log
        .filter(([kind, uuid]) => kind === "write" && uuid === credits.write)
        .map(([, , [count]]) => count);
    async function send(count) {
      for (let sent = 0; sent < count; sent++) fake.notify[notify[0]](bytes(1));
      for (let turn = 0; turn < 5; turn++) await setImmediate();
    }
    return { fake, stream, grants, send };
  }

  test("subscribe to credits, then data, then grant 254", async () => {
    const { fake, stream } = await open();
    expect(fake.log).toEqual([
      ["subscribe", credits.notify],
      ["subscribe", notify[0]],
      ["write", credits.write, [254], true],
    ]);
    fake.notify[credits.notify](bytes(16));
    expect(await stream.poll(0)).toBe(false);
  });

  test("each notification costs one, and at 32 left 222 more are granted, one grant in flight", async () => {
    const { grants, send } = await open();
    await send(221);
    expect(grants()).toEqual([254]);
    await send(1);
    expect(grants()).toEqual([254, 222]);
    await send(240);
    expect(grants()).toEqual([254, 222, 222]);
  });

  test("a grant that was used up before its confirmation is followed by another", async () => {
    const { grants, send } = await open();
    await send(254 + 222);
    expect(grants()).toEqual([254, 222, 222]);
  });

  test("a failed grant is a lost link, not silence", async () => {
    const { fake, stream, send } = await open();
    fake.hold = Promise.reject(new Error("refused"));
    await send(222);
    await expectCode(stream.read(223), "disconnected", /grant credits/);
  });
});
