import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { findModel } from "@dive/devices";
import { generateDives, serveEmulator } from "@dive/devices/emulator";
import { openSerialPort } from "@dive/iostream/node";
import { parseUddf, toDives, validateUddf } from "@dive/uddf";
import { expect, onTestFinished, test } from "vitest";
import { createPtyPair } from "../../../../iostream/src/node/serial/pty.testing.js";
import { DIVE_BIN, dive, diveOn, scratchFolder } from "../../cli.testing.js";

const PETREL = "Shearwater Petrel 2";
const numbersIn = (file) =>
  toDives(parseUddf(readFileSync(file)))
    .map(({ number }) => number)
    .sort();
const emulated = (count, ...args) => dive("download", "--model", PETREL, "--emulate", String(count), ...args);

/** An emulator at the far end of a real serial port. `onRequest` sees each write of the host. */
async function petrelOnPty(context, options, onRequest = () => {}) {
  const pty = await createPtyPair(context);
  const port = await openSerialPort(pty.devicePath);
  const readPacket = async () => {
    const packet = await port.readPacket();
    await onRequest(Buffer.from(packet).toString("hex"), pty);
    return packet;
  };
  const serving = serveEmulator(findModel(PETREL), { ...port, readPacket }, options);
  onTestFinished(async () => {
    await port.close();
    await serving;
    await pty.close();
  });
  return ["download", "--model", PETREL, "--port", pty.hostPath];
}

/** Calls `act` when the host asks for its second dive. */
function atSecondDive(act) {
  let begun = 0;
  return (request, pty) => (request.includes("351034") && ++begun === 2 ? act(pty) : undefined);
}

test("dives come through the real serialport module, and a second run adds nothing", async (context) => {
  const log = scratchFolder()("log.uddf");
  const command = await petrelOnPty(context, { dives: 3 });
  expect(await dive(...command, "-o", log)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("Added 3 dives"),
  });
  const saved = readFileSync(log, "utf8");
  expect(validateUddf(parseUddf(saved), { strict: true }).errors).toEqual([]);
  expect((await dive(...command, "-o", log)).stderr).toContain("No new dives");
  expect(readFileSync(log, "utf8")).toBe(saved);
});

test("Ctrl-C saves the finished dives and says how to go on, and going on gets the rest", async (context) => {
  const log = scratchFolder()("log.uddf");
  let child;
  const interrupt = atSecondDive(() => child.kill("SIGINT") && once(child, "exit"));
  const command = await petrelOnPty(context, { dives: 3 }, interrupt);
  child = spawn(process.execPath, [DIVE_BIN, ...command, "-o", log]);
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  expect(status).toBe(1);
  expect(stderr.join("")).toMatch(/Added 1 dive[\s\S]*Run the same command again/);
  expect(numbersIn(log)).toEqual([3]);
  await dive(...command, "-o", log);
  expect(numbersIn(log)).toEqual([1, 2, 3]);
});

test("a pulled cable saves the finished dives and is a failure", async (context) => {
  const log = scratchFolder()("log.uddf");
  const command = await petrelOnPty(
    context,
    { dives: 3 },
    atSecondDive((pty) => pty.close()),
  );
  const { status, stderr } = await dive(...command, "-o", log);
  expect(status).toBe(1);
  expect(stderr).toMatch(/link .* was lost.*Run the same command again/);
  expect(numbersIn(log)).toEqual([3]);
});

test("a dive that cannot be decoded is kept as a file and costs no other", async (context) => {
  const path = scratchFolder();
  const dives = generateDives(findModel(PETREL), 2);
  dives[0] = dives[0].subarray(0, 640);
  const { status, stderr } = await dive(...(await petrelOnPty(context, { dives })), "-o", path("log.uddf"));
  expect({ status, numbers: numbersIn(path("log.uddf")) }).toEqual({ status: 1, numbers: [1] });
  expect(stderr).toContain("1 dive could not be read");
  const kept = readdirSync(path()).find((name) => name.endsWith(".bin"));
  expect(new Uint8Array(readFileSync(path(kept)))).toEqual(dives[0]);
});

test("a busy port is one clear line", async (context) => {
  const command = await petrelOnPty(context, { dives: 1 });
  const holder = await openSerialPort(command.at(-1));
  onTestFinished(() => holder.close());
  const { status, stderr } = await dive(...command, "-o", scratchFolder()("log.uddf"));
  expect(status).toBe(1);
  expect(stderr).toMatch(/^Error: .*(in use|using it|busy).*\n$/);
});

test("new dives join the logbook, --all doubles none, and undo takes a download back", async () => {
  const log = scratchFolder()("log.uddf");
  await emulated(2, "-o", log);
  expect((await emulated(3, "-o", log)).stderr).toContain("Added 1 dive to");
  expect((await emulated(3, "-o", log, "--all")).stderr).toContain("No new dives");
  expect(numbersIn(log)).toEqual([1, 2, 3]);
  await dive("undo", log);
  expect(numbersIn(log)).toEqual([1, 2]);
});

test("another program's logbook keeps what it said", async () => {
  const log = scratchFolder()("log.uddf");
  writeFileSync(
    log,
    '<uddf version="3.2.1"><generator><name>Other</name></generator><secret a="1">kept</secret></uddf>',
  );
  await emulated(1, "-o", log);
  expect(readFileSync(log, "utf8")).toMatch(/<name>Other<\/name>[\s\S]*<secret a="1">kept<\/secret>/);
  expect(numbersIn(log)).toEqual([1]);
});

test("a recorded download replays to the same dives, though it skipped some", async () => {
  const path = scratchFolder();
  await emulated(1, "-o", path("log.uddf"));
  await emulated(3, "-o", path("log.uddf"), "--transport", "ble", "--trace", path("trace.jsonl"));
  const { status, stdout } = await dive("download", "--replay", path("trace.jsonl"));
  expect(status).toBe(0);
  expect(toDives(parseUddf(stdout))).toEqual(toDives(parseUddf(readFileSync(path("log.uddf")))).slice(1));
});

test("a wrong format, port or model is one line and leaves the logbook untouched", async () => {
  const path = scratchFolder();
  writeFileSync(path("log.uddf"), "<uddf><generator>");
  const failures = [
    await emulated(1, "-o", path("log.uddf")),
    await emulated(1, "-o", path("no/such/log.uddf")),
    await dive("download", "--model", PETREL, "--port", path("no-port"), "-o", path("new.uddf")),
    await dive("download", "--model", "shearwater terik", "--emulate", "-o", path("new.uddf")),
  ];
  for (const failure of failures)
    expect(failure).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Error: .*\n$/) });
  expect(failures[3].stderr).toContain('Did you mean "Shearwater Teric"');
  expect(readFileSync(path("log.uddf"), "utf8")).toBe("<uddf><generator>");
  expect(existsSync(path("new.uddf"))).toBe(false);
});

test("on a screen there is a progress bar, and no logbook is poured out", async () => {
  const screen = { isScreen: { out: true, err: true } };
  const command = ["download", "--model", PETREL, "--emulate", "2"];
  expect((await diveOn(screen, ...command)).status).toBe(2);
  expect((await diveOn(screen, ...command, "-o", scratchFolder()("log.uddf"))).stderr).toContain(
    "100 %  2 of 2 dives",
  );
});

test("a dump gives the same dives as a download", async () => {
  const file = scratchFolder()("predator.bin");
  await dive("dump", "--model", "Predator", "--emulate", "2", "-o", file);
  const { stdout } = await dive("download", "--model", "Predator", "--image", file);
  expect(toDives(parseUddf(stdout))).toHaveLength(2);
  expect((await dive("dump", "--model", "Teric", "--emulate", "-o", file)).stderr).toContain(
    "has no memory dump",
  );
});

test("sync-time says what the clock was set to", async () => {
  const { stdout } = await dive("sync-time", "--model", "Teric", "--emulate", "0");
  const [, local] = /^Set the clock of Shearwater Teric to (.*)\n$/.exec(stdout);
  expect(Math.abs(new Date(local) - Date.now())).toBeLessThan(3_600_001);
});
