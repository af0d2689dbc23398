import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterEach, expect, test, vi } from "vitest";
import { bytes, expectCode } from "../testing/contract.testing.js";
import { FakeUsbDevice } from "../testing/fake-usb.testing.js";
import {
  availableTransports,
  listUsbDevices,
  requestBleDevice,
  requestFolder,
  requestSerialPort,
  requestUsbDevice,
} from "./index.js";

afterEach(() => vi.unstubAllGlobals());

const reject = (message, name) => () => Promise.reject(new DOMException(message, name));

const MARKS = {
  requestSerialPort: "dataTerminalReady",
  requestHidDevice: "sendReport",
  requestBleDevice: "fe25c237",
  requestUsbDevice: "claimInterface",
  requestFolder: "getFileHandle",
};

test.each(Object.keys(MARKS))("an app that imports %s bundles no other transport", async (name) => {
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  const stdin = { contents: `export { ${name} } from "./index.js"`, resolveDir };
  const tsconfig = fileURLToPath(new URL("../../tsconfig.json", import.meta.url));
  const { outputFiles } = await build({
    stdin,
    tsconfig,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
  });
  expect(Object.values(MARKS).filter((mark) => outputFiles[0].text.includes(mark))).toEqual([MARKS[name]]);
});

test("the available transports are those whose API and adapter the browser has", async () => {
  vi.stubGlobal("navigator", { serial: {}, bluetooth: { getAvailability: async () => false } });
  const statuses = await availableTransports();
  expect(statuses.filter(({ available }) => available)).toEqual([
    { transport: "serial", available: true },
    { transport: "bluetooth", available: true },
  ]);
  expect(statuses.find(({ transport }) => transport === "ble").error.message).toMatch(/adapter/);
});

test("a missing API says what to do", async () => {
  await expectCode(requestSerialPort(), "unsupported", /Web Serial.*Chrome/);
  vi.stubGlobal("isSecureContext", false);
  await expectCode(requestUsbDevice(), "unsupported", /WebUSB.*HTTPS/);
});

test.each([
  ["User cancelled the requestDevice() chooser.", "NotFoundError", "cancelled"],
  ["Bluetooth adapter not available.", "NotFoundError", "unsupported"],
  ["Must be handling a user gesture to show a permission request.", "SecurityError", "permission"],
])("a picker's %j (%s) is %s", async (message, name, code) => {
  vi.stubGlobal("navigator", { bluetooth: { requestDevice: reject(message, name) } });
  await expectCode(requestBleDevice(), code);
});

test("WebUSB lists by id, and opens what was picked", async () => {
  const fake = new FakeUsbDevice("browser");
  vi.stubGlobal("navigator", { usb: { requestDevice: async () => fake, getDevices: async () => [fake] } });
  expect(await listUsbDevices({ usbIds: [{ vendorId: 1, productId: 2 }] })).toEqual([]);
  const stream = await (await requestUsbDevice()).open();
  expect(fake.isClaimed).toBe(true);
  await stream.close();
});

test("a picked folder is storage, and a lost link once it is gone", async () => {
  const missing = reject("A requested file or directory could not be found.", "NotFoundError");
  const file = { name: "1.fit", kind: "file", getFile: async () => new Blob([bytes(1, 2)]) };
  function folder(name, child) {
    const get = (kind) => async (wanted) =>
      wanted === child.name && kind === child.kind ? child : missing();
    return {
      name,
      kind: "directory",
      values: () => [child],
      getDirectoryHandle: get("directory"),
      getFileHandle: get("file"),
    };
  }
  const root = folder("GARMIN", folder("Activity", file));
  vi.stubGlobal("showDirectoryPicker", async () => root);
  const { storage } = await (await requestFolder()).open();
  expect(await storage.list("Activity")).toEqual([{ name: "1.fit", kind: "file" }]);
  expect(await storage.readFile("Activity/1.fit")).toEqual(bytes(1, 2));
  await expectCode(storage.list("Music"), "not-found");
  root.values = () => [missing()];
  await expectCode(storage.list(""), "disconnected");
});
