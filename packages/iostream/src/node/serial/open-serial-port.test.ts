import { execFileSync } from "node:child_process";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { bytes, contractSuite, counting, expectCode } from "../../testing/contract.testing.js";
import { listSerialPorts } from "./list-serial-ports.js";
import { openBindingPort, openSerialPort } from "./open-serial-port.js";
import { createPtyPair } from "./pty.testing.js";

async function connect(context) {
  const pty = await createPtyPair(context);
  onTestFinished(pty.close);
  const [stream, device] = [await openSerialPort(pty.hostPath), await openSerialPort(pty.devicePath)];
  onTestFinished(() => Promise.all([stream.close(), device.close()]));
  return { pty, stream, device, cut: pty.close };
}

contractSuite("the real serialport on a pty", "serial", connect);

describe("on a pty", () => {
  test("line settings reach the port", async (context) => {
    const { pty, stream } = await connect(context);
    await stream.configure({ baudRate: 19_200, stopBits: 2 });
    await stream.configure({ baudRate: 115_200, stopBits: 2 });
    const settings = execFileSync("stty", [process.platform === "linux" ? "-F" : "-f", pty.hostPath, "-a"], {
      encoding: "utf8",
    });
    expect(settings).toMatch(/speed 115200 baud.*\scstopb/s);
  });

  test("a memory dump's worth of bytes passes both ways at once", async (context) => {
    const { stream, device } = await connect(context);
    await Promise.all([stream, device].map((end) => end.configure({ baudRate: 850_000 })));
    const data = counting(300_000);
    const [there, back] = await Promise.all([
      device.read(data.length),
      stream.read(data.length),
      stream.write(data),
      device.write(data),
    ]);
    expect([Buffer.compare(there, data), Buffer.compare(back, data)]).toEqual([0, 0]);
  });

  test("pulling the cable in the middle of an answer is a lost link", async (context) => {
    const { stream, device, cut } = await connect(context);
    const sending = expectCode(device.write(new Uint8Array(20_000_000)), "disconnected");
    await stream.read(1000);
    await cut();
    await expectCode(stream.read(20_000_000), "disconnected");
    await sending;
  });

  test("a busy port, a missing one and a folder each give one clear line", async (context) => {
    const { pty, stream } = await connect(context);
    await expectCode(
      openSerialPort(pty.hostPath),
      "busy",
      /^Cannot open .*host: another program is using it/,
    );
    await expectCode(openSerialPort(`${pty.hostPath}-busy`), "not-found", /no such device/);
    await expectCode(openSerialPort(pty.hostPath.replace(/host$/, "")), "invalid-input", /not a serial port/);
    await stream.close();
    await (await openSerialPort(pty.hostPath)).close();
  });
});

function fakeBinding(changes = {}) {
  const log = [];
  const note = (name) => async (argument) => void log.push(argument ? [name, argument] : name);
  const methods = Object.fromEntries(
    ["write", "drain", "flush", "update", "set", "close"].map((name) => [name, note(name)]),
  );
  const port = { ...methods, read: () => new Promise(() => {}), getBaudRate: async () => 0, ...changes };
  const open = vi.fn(async ({ path, ...settings }) => note("open")(settings).then(() => port));
  return { binding: { open }, log };
}

async function openFake(changes, path = "/dev/ttyUSB0") {
  const fake = fakeBinding(changes);
  const stream = await openBindingPort(fake.binding, path);
  onTestFinished(() => stream.close());
  fake.log.length = 0;
  return { ...fake, stream };
}

const lines = (changes) => ["set", { dtr: true, rts: true, brk: false, lowLatency: false, ...changes }];

test("setting DTR, RTS, break or latency leaves the other lines as they were", async () => {
  const { stream, log } = await openFake();
  await Promise.all([
    stream.setDtr(false),
    stream.setRts(false),
    stream.setBreak(true),
    stream.setLatency(1),
  ]);
  expect(log).toEqual([
    lines({ dtr: false }),
    lines({ dtr: false, rts: false }),
    lines({ dtr: false, rts: false, brk: true }),
    lines({ dtr: false, rts: false, brk: true, lowLatency: true }),
  ]);
});

test("a write drains before RTS turns the cable round or the baud rate changes", async () => {
  const { stream, log } = await openFake();
  await Promise.all([stream.write(bytes(1)), stream.setRts(false), stream.configure({ baudRate: 850_000 })]);
  expect(log).toEqual([
    ["write", Buffer.of(1)],
    "drain",
    lines({ rts: false }),
    ["update", { baudRate: 850_000 }],
  ]);
});

test("a change of parity reopens the port and restores its lines", async () => {
  const { stream, log } = await openFake();
  await stream.setDtr(false);
  await stream.configure({ baudRate: 2400, parity: "odd" });
  const settings = { baudRate: 2400, dataBits: 8, parity: "odd", stopBits: 1, rtscts: false };
  expect(log.slice(1)).toEqual(["close", ["open", settings], lines({ dtr: false })]);
});

test("settings that the port refuses leave it open with the old ones", async () => {
  const { stream, binding, log } = await openFake();
  binding.open.mockRejectedValueOnce(new Error("Invalid data bits setting 7"));
  await expectCode(stream.configure({ baudRate: 2400, dataBits: 7 }), "io", /Invalid data bits/);
  await expectCode(stream.configure({ baudRate: 0 }), "invalid-input");
  await stream.write(bytes(1));
  expect(log[1]).toMatchObject(["open", { baudRate: 9600, dataBits: 8 }]);
});

test("only a port's lack of lines is tolerated, though latency is always just a hint", async () => {
  const { stream } = await openFake({
    set: () => Promise.reject(new Error("Error: Broken pipe, cannot set")),
  });
  await expectCode(stream.setDtr(true), "io", /Broken pipe/);
  await stream.setLatency(1);
});

test("Liquivision's 6,000 wake-up bytes at 9600 baud outlast the timeout without failing", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  let sent = 0;
  const write = (data) =>
    new Promise((resolve) => setTimeout(resolve, data.length / 0.96)).then(() => (sent += data.length));
  const { stream } = await openFake({ write });
  await Promise.all([stream.write(new Uint8Array(6000)), vi.advanceTimersByTimeAsync(7000)]);
  expect(sent).toBe(6000);
});

test("purging also empties the system's buffer", async () => {
  const { stream, log } = await openFake();
  await stream.purge();
  expect(log).toEqual(["flush"]);
});

test("Bluetooth classic goes by its RFCOMM port, where line control does nothing", async () => {
  const { stream, log } = await openFake({}, "/dev/rfcomm0");
  await stream.configure({ baudRate: 115_200, stopBits: 2 });
  await stream.setDtr(false);
  expect([stream.transport, log]).toEqual(["bluetooth", []]);
});

test.each([
  ["Error: Permission denied, cannot open COM3", "permission", /dialout/],
  ["Opening COM3: Access denied", "busy", /another program/],
  ["Opening COM3: File not found", "not-found", /plugged in/],
])("the system's %j is a %s error", async (reason, code, advice) => {
  await expectCode(openBindingPort({ open: () => Promise.reject(new Error(reason)) }, "COM3"), code, advice);
});

test("cables with unusual or equal ids are all listed, and paired ports are Bluetooth", async () => {
  const cable = { vendorId: "0403", productId: "F460", manufacturer: "FTDI" };
  const ports = [
    { path: "COM3", ...cable },
    { path: "COM4", ...cable },
    { path: "COM5", pnpId: "BTHENUM\\{00001101" },
    { path: "/dev/tty.Bluetooth-Incoming-Port" },
  ];
  const found = await listSerialPorts({ ...fakeBinding().binding, list: async () => ports });
  expect(found.map(({ open, ...facts }) => facts)).toStrictEqual([
    { transport: "serial", address: "COM3", name: "FTDI", vendorId: 0x0403, productId: 0xf460 },
    { transport: "serial", address: "COM4", name: "FTDI", vendorId: 0x0403, productId: 0xf460 },
    { transport: "bluetooth", address: "COM5" },
  ]);
  const stream = await found[2].open();
  expect(stream.transport).toBe("bluetooth");
  await stream.close();
});

test("without udevadm the user is told to give a path", async () => {
  const list = () => Promise.reject(new Error("spawn udevadm ENOENT"));
  await expectCode(listSerialPorts({ list }), "io", /udevadm is missing.*by its path/);
});
