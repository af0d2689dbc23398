import { spawn } from "node:child_process";
import { once } from "node:events";
import { Readable } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { createPtyPair } from "../../../../iostream/src/node/serial/pty.testing.js";
import { DIVE_BIN, dive, diveOn } from "../../cli.testing.js";

async function converse(model, ...lines) {
  const stdin = Readable.from(
    lines.map((line) => `${typeof line === "string" ? line : JSON.stringify(line)}\n`),
  );
  const { stdout } = await diveOn({ stdin }, "emulate", "--model", model, "--dives", "1");
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

test("a write is answered by the device's packets, then by done", async () => {
  expect(await converse("Teric", { write: "0100ff010400228060c0" }, { call: "poll", with: [5000] })).toEqual([
    { read: "010001ff050062806008c0" },
    { done: true },
    { done: true, result: false },
  ]);
});

test("a bad line gets an error line, and the session goes on", async () => {
  const answers = await converse(
    "Petrel",
    "{",
    { write: "zz" },
    { call: "list", with: [""] },
    { call: "purge" },
  );
  expect(answers.map(({ error }) => error?.code)).toEqual(["format", "format", "unsupported", undefined]);
});

test("another program can download from it over a serial port", async (context) => {
  const pty = await createPtyPair(context);
  onTestFinished(() => pty.close());
  const emulator = spawn(process.execPath, [
    DIVE_BIN,
    "emulate",
    "--model",
    "Nerd",
    "--port",
    pty.devicePath,
  ]);
  await once(emulator.stderr, "data");
  const { stdout } = await dive("download", "--model", "Nerd", "--port", pty.hostPath);
  emulator.kill("SIGINT");
  expect(stdout.match(/<dive /g)).toHaveLength(5);
  expect(await once(emulator, "exit")).toEqual([0, null]);
});
