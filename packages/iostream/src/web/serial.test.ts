import { afterEach, expect, test, vi } from "vitest";
import { bytes, contractSuite, deviceEnd, expectCode } from "../testing/contract.testing.js";
import { listSerialPorts, requestSerialPort } from "./serial.js";

afterEach(() => vi.unstubAllGlobals());

/** A port after the Web Serial specification: streams are made on demand, and end with errors or closing. */
class FakePort {
  log = [];
  info = { usbVendorId: 0x0403, usbProductId: 0x6001 };
  device = deviceEnd((data) => this.readable && this.#input.enqueue(data));
  #isUsable = false;
  #input;
  #readable = null;
  #writable = null;

  get readable() {
    if (!this.#isUsable) return this.#readable;
    this.#readable ??= new ReadableStream({
      start: (input) => {
        this.#input = input;
      },
      cancel: () => {
        this.#readable = null;
      },
    });
    return this.#readable;
  }
  get writable() {
    if (!this.#isUsable) return this.#writable;
    const close = () => {
      this.log.push("drain");
      this.#writable = null;
    };
    this.#writable ??= new WritableStream({ write: this.device.receive, close });
    return this.#writable;
  }
  getInfo() {
    return this.info;
  }
  async open({ baudRate }) {
    if (this.#isUsable) throw new DOMException("The port is already open.", "InvalidStateError");
    this.#isUsable = true;
    this.log.push(baudRate);
  }
  async setSignals(signals) {
    this.log.push(signals);
  }
  async close() {
    if (this.#readable?.locked || this.#writable?.locked)
      throw new TypeError("Cannot cancel a locked stream");
    this.#isUsable = false;
    this.log.push("close");
  }
  fail(name) {
    this.#isUsable = name !== "NetworkError";
    this.#readable = null;
    this.#input.error(new DOMException("Failed.", name));
  }
}

async function connect() {
  const port = new FakePort();
  vi.stubGlobal("navigator", { serial: { requestPort: async () => port } });
  const found = await requestSerialPort();
  return {
    port,
    found,
    stream: await found.open(),
    device: port.device,
    cut: () => port.fail("NetworkError"),
  };
}

contractSuite("Web Serial", "serial", connect);

test("the baud rate changes by reopening, after the last write is out, and the lines are restored", async () => {
  const { port, stream } = await connect();
  await Promise.all([stream.setRts(false), stream.write(bytes(1)), stream.configure({ baudRate: 115_200 })]);
  await stream.configure({ baudRate: 115_200 });
  await stream.close();
  const signals = { dataTerminalReady: true, requestToSend: false, break: false };
  expect(port.log).toEqual([9600, signals, "drain", "close", 115_200, signals, "close"]);
});

test.each(["FramingError", "BreakError", "ParityError", "BufferOverrunError"])(
  "a %s does not end the link",
  async (name) => {
    const { port, stream, device } = await connect();
    port.fail(name);
    await device.write(bytes(1));
    expect(await stream.read(1)).toEqual(bytes(1));
  },
);

test("a port that is open already is busy", async () => {
  await expectCode((await connect()).found.open(), "busy");
});

test("granted ports keep distinct addresses, and a paired device is Bluetooth", async () => {
  const ports = [
    new FakePort(),
    new FakePort(),
    Object.assign(new FakePort(), { info: { bluetoothServiceClassId: "1101" } }),
  ];
  vi.stubGlobal("navigator", { serial: { getPorts: async () => ports } });
  const found = await listSerialPorts();
  expect(found.map(({ transport }) => transport)).toEqual(["serial", "serial", "bluetooth"]);
  expect(new Set([...found, ...(await listSerialPorts())].map(({ address }) => address)).size).toBe(3);
});
