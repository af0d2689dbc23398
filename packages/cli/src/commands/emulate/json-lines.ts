import { createInterface } from "node:readline";
import { DiveError, isDiveError } from "@dive/core";
import { toHex } from "@dive/core/text";
import { type IoStream, requireCapability } from "@dive/iostream";
import type { Terminal } from "../../terminal/terminal.js";
import { CallArguments } from "./call-arguments.js";

/** An hour, so that a device which sends while idle cannot keep one call busy for ever. */
const LONGEST_WAIT = 3_600_000;

function callsOf(stream: IoStream) {
  const waitTime = (args: CallArguments) => Math.min(LONGEST_WAIT, args.number(0));
  return new Map<unknown, (args: CallArguments) => Promise<unknown>>([
    ["write", (args) => stream.write(args.bytes(0))],
    ["poll", (args) => stream.poll(waitTime(args))],
    ["sleep", (args) => stream.sleep(waitTime(args))],
    ["purge", () => stream.purge()],
    ["configure", (args) => stream.configure(args.lineSettings())],
    ["setDtr", (args) => stream.setDtr(args.flag(0))],
    ["setRts", (args) => stream.setRts(args.flag(0))],
    ["setBreak", (args) => stream.setBreak(args.flag(0))],
    ["setLatency", (args) => stream.setLatency(args.number(0))],
    ["name", () => requireCapability(stream, "ble").name()],
    ["readCharacteristic", (args) => requireCapability(stream, "ble").readCharacteristic(args.text(0))],
    ["controlIn", (args) => requireCapability(stream, "usb").controlIn(args.controlSetup(), args.number(5))],
    ["controlOut", (args) => requireCapability(stream, "usb").controlOut(args.controlSetup(), args.bytes(5))],
    ["list", (args) => requireCapability(stream, "storage").list(args.text(0))],
    ["readFile", (args) => requireCapability(stream, "storage").readFile(args.text(0))],
  ]);
}

function parseLine(line: string): { call: unknown; args: CallArguments } {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch (cause) {
    throw new DiveError("format", "Expected a line of JSON", { cause });
  }
  const fields = new Map(typeof value === "object" && value !== null ? Object.entries(value) : []);
  if (fields.has("write")) return { call: "write", args: new CallArguments([fields.get("write")]) };
  return { call: fields.get("call"), args: new CallArguments(fields.get("with")) };
}

/**
 * Plays the device in lock step: each line on stdin is answered by a `read` line for each packet that has
 * arrived, and then by one `done` or `error` line. docs/cli.md has the format.
 */
export async function serveJsonLines(stream: IoStream, terminal: Terminal): Promise<void> {
  const calls = callsOf(stream);
  for await (const line of createInterface({ input: terminal.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
    if (line.trim() === "") continue;
    const answers: object[] = [];
    try {
      const { call, args } = parseLine(line);
      const perform = calls.get(call);
      if (!perform)
        throw new DiveError("invalid-input", `Expected a write or a call of ${[...calls.keys()].join(", ")}`);
      const result = await perform(args);
      while (await stream.poll(0)) answers.push({ read: toHex(await stream.readPacket()) });
      answers.push({ done: true, result: result instanceof Uint8Array ? toHex(result) : result });
    } catch (error) {
      if (!isDiveError(error)) throw error;
      answers.push({ error: { code: error.code, message: error.message } });
    }
    terminal.out(answers.map((answer) => `${JSON.stringify(answer)}\n`).join(""));
  }
}
