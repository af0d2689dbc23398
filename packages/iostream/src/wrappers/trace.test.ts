import { expect, test } from "vitest";
import { createMemoryPair } from "../memory/memory-pair.js";
import { bytes, contractSuite, expectCode } from "../testing/contract.testing.js";
import { withHdlc } from "./hdlc.js";
import { withTrace } from "./trace.js";

function link(options) {
  const lines = [];
  const { host, device } = createMemoryPair({ transport: "ble", ...options });
  return { stream: withTrace(host, (line) => lines.push(line)), device, cut: device.close, lines };
}

contractSuite("a traced stream", "ble", () => link());

test("a trace shows both directions in hex, an answer that broke off, and a lost link", async () => {
  const { stream, device, lines } = link();
  await stream.configure({ baudRate: 9600 });
  await stream.write(bytes(0xc2, 0x67));
  await device.write(bytes(0xaa));
  await expectCode(stream.read(2), "timeout");
  await device.close();
  await expectCode(stream.read(2), "disconnected");
  expect(lines).toEqual([
    '* configure(9600, 8, "none", 1, "none")',
    "> c2 67",
    "< aa",
    "< (silence)",
    '! read() disconnected: "The link to the dive computer was lost"',
  ]);
});

test("wrappers stack: a trace under HDLC shows the wire", async () => {
  const { stream, lines } = link();
  await withHdlc(stream).write(bytes(0x7e));
  expect(lines).toEqual(["> 7e 7d 5e 7e"]);
});

test("a device's name cannot steer the terminal", async () => {
  const { stream, lines } = link({ ble: { name: async () => "a\x1b[2J\x9b" } });
  await stream.ble.name();
  expect(lines).toEqual(['* name() = "a\\u001b[2J\\u009b"']);
});
