import { DiveError } from "@dive/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createMemoryPair } from "../memory/memory-pair.js";
import { bytes, contractSuite, expectCode } from "../testing/contract.testing.js";
import { withRecording } from "./record.js";
import { createReplay } from "./replay.js";

const SETUP = { requestType: "vendor", recipient: "device", request: 9, value: 0, index: 0 };
const CAPTURE = '{"write":"c267"}\n{"read":"aa"}\n{"read":"0102"}\n{"write":"e742"}\n{"read":"ea"}\n';
const outcome = (pending) =>
  pending.then(
    (value) => ({ value }),
    ({ code }) => ({ code }),
  );

function recorded(options = {}, recordingOptions = {}) {
  const lines = [];
  const { host, device } = createMemoryPair({ transport: "ble", ...options });
  const stream = withRecording(host, (line) => lines.push(line), recordingOptions);
  return { stream, host, device, cut: device.close, text: () => lines.join("") };
}

contractSuite("a recorded stream", "ble", () => recorded());

test("a recording is a header, then the lines of a plain capture, one per packet", async () => {
  const { stream, host, text } = recorded({}, { metadata: { model: "Teric" } });
  await stream.write(bytes(0xc2, 0x67));
  host.receive(bytes(0xaa));
  host.receive(bytes(1, 2));
  await stream.read(2);
  expect(text()).toBe(
    '{"version":1,"transport":"ble","capabilities":[],"metadata":{"model":"Teric"}}\n{"write":"c267"}\n{"read":"aa"}\n{"read":"0102"}\n',
  );
  expect(createReplay(text(), { transport: "serial" })).toMatchObject({
    transport: "ble",
    metadata: { model: "Teric" },
  });
});

test("any session replays to the same results, with its timeouts, purges and lost link", async () => {
  const data = fc.uint8Array({ minLength: 1, maxLength: 5 });
  const step = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(fc.constantFrom("write", "arrive"), data) },
    { weight: 6, arbitrary: fc.tuple(fc.constantFrom("read", "poll"), fc.integer({ min: 1, max: 6 })) },
    { weight: 6, arbitrary: fc.constantFrom(["readPacket"], ["purge"], ["setDtr", true]) },
    { weight: 1, arbitrary: fc.constant(["cut"]) },
  );
  const steps = fc.array(step, { maxLength: 30, size: "max" });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom("serial", "ble"), steps, async (transport, session) => {
      const { stream, host, text } = recorded({ transport });
      const calls = [];
      for (const [name, argument] of session) {
        if (name === "arrive") host.receive(argument);
        else if (name === "cut") host.disconnect();
        else calls.push([name, argument, await outcome(stream[name](argument))]);
      }
      const replay = createReplay(text());
      for (const [name, argument, result] of calls)
        expect(await outcome(replay[name](argument))).toEqual(result);
    }),
    { numRuns: 500 },
  );
});

test("names, characteristics, control transfers, files and refusals replay", async () => {
  const fail = (code) => Promise.reject(new DiveError(code, "no"));
  const { stream, host, text } = recorded({
    ble: { name: async () => "FH020399", readCharacteristic: async () => bytes(5) },
    usb: { controlIn: async () => bytes(6), controlOut: async () => host.receive(bytes(7)) },
    storage: {
      list: async () => [{ name: "a.fit", kind: "file" }],
      readFile: (path) => (path === "a.fit" ? Promise.resolve(bytes(8)) : fail("not-found")),
    },
    configure: ({ baudRate }) => baudRate > 115_200 && fail("unsupported"),
  });
  const session = async (link) => [
    await outcome(link.configure({ baudRate: 9600 })),
    await outcome(link.configure({ baudRate: 850_000 })),
    await link.ble.name(),
    await link.ble.readCharacteristic("2a00"),
    await link.usb.controlIn(SETUP, 1),
    await link.usb.controlOut(SETUP),
    await link.readPacket(),
    await link.storage.list(""),
    await link.storage.readFile("a.fit"),
    await outcome(link.storage.readFile("b.fit")),
  ];
  const results = await session(stream);
  expect(results.slice(1, 4)).toEqual([{ code: "unsupported" }, "FH020399", bytes(5)]);
  expect(await session(createReplay(text()))).toEqual(results);
  await expectCode(createReplay(text()).usb.controlOut(SETUP), "invalid-input", /expects controlIn/);
  await expectCode(
    createReplay(text()).storage.readFile("c.fit"),
    "invalid-input",
    /no answer to readFile\("c.fit"\)/,
  );
});

describe("a plain capture", () => {
  test("replays on a serial link however writes and reads are cut", async () => {
    const stream = createReplay(CAPTURE, { transport: "serial" });
    await stream.purge();
    await stream.write(bytes(0xc2));
    await stream.write(bytes(0x67, 0xe7, 0x42));
    expect(await stream.read(4)).toEqual(bytes(0xaa, 1, 2, 0xea));
  });

  test("must be written in the same packets on BLE", async () => {
    await expectCode(createReplay(CAPTURE, { transport: "ble" }).write(bytes(0xc2)), "invalid-input");
  });

  test("answers only after the request, and waiting costs no real time", async () => {
    const stream = createReplay(CAPTURE, { transport: "ble" });
    await stream.sleep(86_400_000);
    await expectCode(stream.read(1, { timeout: Infinity }), "timeout");
    const [answer] = await Promise.all([stream.readPacket(), stream.write(bytes(0xc2, 0x67))]);
    expect(answer).toEqual(bytes(0xaa));
  });

  test("needs to be told its transport", () => {
    expect(() => createReplay(CAPTURE)).toThrow(/does not state its transport/);
  });

  test("reads the same in UTF-16 with CRLF, blank lines and upper-case hex", async () => {
    const text = `\ufeff${CAPTURE.replace("c267", "C267").replaceAll("\n", " \r\n\r\n")}`;
    for (const saved of [text, Buffer.from(text, "utf16le")]) {
      const stream = createReplay(saved, { transport: "serial" });
      await stream.write(bytes(0xc2, 0x67));
      expect(await stream.read(1)).toEqual(bytes(0xaa));
    }
  });
});

test("a write that differs names the line and both values, and nothing is answered after it", async () => {
  const stream = createReplay(CAPTURE, { transport: "serial" });
  await stream.write(bytes(0xc2, 0x67));
  await expectCode(
    stream.write(bytes(0xe7, 0x43)),
    "invalid-input",
    /Line 4 .* e742, but got a write of e743/,
  );
  await expectCode(stream.write(bytes(0xe7, 0x42)), "invalid-input");
});

test("a write beyond the end is a lost link, never silence", async () => {
  const stream = createReplay('{"write":"01"}', { transport: "serial" });
  await expectCode(stream.write(bytes(1, 2)), "disconnected", /recording ends/);
});

test.each([
  ["", /is empty/],
  ['{"write":"01"}\n{"read":"0', /Line 2 .* not a JSON object/],
  ['{"write":"0x01"}', /Line 1 .* hex digits/],
  ['{"wrote":"01"}', /none of "write"/],
  ['{"version":2,"transport":"ble"}', /format version 2/],
  ['{"version":1,"transport":"wifi"}', /name a transport/],
  ['{"write":"01"}\n{"version":1,"transport":"ble"}', /Line 2 .* second recording/],
])("the faulty recording %j is refused with its cause", (text, message) => {
  expect(() => createReplay(text, { transport: "serial" })).toThrow(message);
});
