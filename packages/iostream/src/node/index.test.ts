import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

test("with no native module installed, each transport says what to do and the process exits", async () => {
  const folder = await mkdtemp(join(tmpdir(), "dive-bare-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  const outfile = join(folder, "app.mjs");
  const contents = `
    import { availableTransports } from "./index.js";
    const statuses = await availableTransports();
    console.log(JSON.stringify(Object.fromEntries(statuses.map(({ transport, error }) => [transport, error?.message ?? "ok"]))));`;
  await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    external: ["serialport", "node-hid", "usb", "@stoprocent/noble"],
    tsconfig: fileURLToPath(new URL("../../tsconfig.json", import.meta.url)),
    bundle: true,
    format: "esm",
    platform: "node",
    outfile,
  });
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [outfile], { timeout: 60_000 });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject({
    serial: expect.stringMatching(/not installed.*npm install serialport$/),
    usbhid: expect.stringMatching(/not installed.*npm install node-hid$/),
    usb: expect.stringMatching(/not installed.*npm install usb$/),
    ble: expect.stringMatching(/npm install @stoprocent\/noble$|No Bluetooth LE adapter/),
    usbstorage: "ok",
  });
});
