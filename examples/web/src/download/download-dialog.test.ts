import { findModel } from "@dive/devices";
import { createEmulator } from "@dive/devices/emulator";
import { expect } from "vitest";
import { button, eventually, field, rows, test } from "../browser.testing.js";
import { downloadDives } from "./download-dives.js";

const diveCount = async (page) => Number(await rows(page).first().getAttribute("aria-setsize"));

test("a cancelled download keeps its finished dives, and the next one fetches the rest", async ({ open }) => {
  const page = await open();
  await button(page, "Try an emulated computer").click();
  await field(page, "Dives on it").fill("8");
  // Cancels from within the page, so that a slow test cannot come too late.
  await page.getByRole("dialog").evaluate((dialog) => {
    const observer = new MutationObserver(() => {
      if (!/downloaded: [2-8] of 8/.test(dialog.textContent)) return;
      observer.disconnect();
      dialog.querySelector("button[type=submit]").click();
    });
    observer.observe(dialog, { subtree: true, characterData: true, childList: true });
  });
  await button(page, "Start download").click();
  await page.getByText(/Cancelled\. Added \d dives\. Download again/).waitFor();
  const kept = await diveCount(page);
  expect(kept).toBeLessThan(8);

  await button(page, "Start download").click();
  await page.getByText(`Added ${8 - kept} dives.`, { exact: true }).waitFor();
  expect(await diveCount(page)).toBe(8);
});

test("a transport that the browser lacks is named, and cannot be started", async ({ open }) => {
  const page = await open({}, (tab) => tab.addInitScript(() => delete Navigator.prototype.bluetooth));
  await button(page, "Download").click();
  expect(await page.getByRole("alert").innerText()).toContain("does not offer Web Bluetooth");
  expect(await button(page, "Start download").isDisabled()).toBe(true);
});

/** Stands in for Web Serial, with a port that leads to the emulator in the test's process. */
function installSerialPort() {
  const port = {
    getInfo: () => ({}),
    async open() {
      port.readable = new ReadableStream({
        start(controller) {
          window.fromComputer = (bytes) => controller.enqueue(Uint8Array.from(bytes));
          window.unplug = () => {
            port.readable = null;
            controller.error(new DOMException("The device has been lost.", "NetworkError"));
          };
        },
      });
    },
    get writable() {
      return new WritableStream({ write: (bytes) => window.toComputer([...bytes]) });
    },
    close: async () => {},
  };
  Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
  // No wait of the protocol may run out because the machine is busy.
  const later = setTimeout;
  window.setTimeout = (call, delay) => later(call, delay >= 1000 ? delay * 30 : delay);
}

test("a cable that is pulled during a Web Serial download costs no finished dive", async ({ open }) => {
  const model = findModel("Shearwater Petrel");
  const whole = createEmulator(model, { transport: "serial", dives: 2 });
  const job = { model, held: [], signal: new AbortController().signal, onProgress() {} };
  expect((await downloadDives({ ...job, connection: { open: async () => whole } })).dives).toHaveLength(2);

  const faults = [{ kind: "disconnect", at: whole.traffic().packets - 4 }];
  const computer = createEmulator(model, { transport: "serial", dives: 2, faults });
  computer.setTimeout(Number.POSITIVE_INFINITY);
  await computer.configure(whole.line().settings);
  const page = await open({}, async (tab) => {
    await tab.exposeFunction("toComputer", (bytes) => computer.write(Uint8Array.from(bytes)).catch(() => {}));
    await tab.addInitScript(installSerialPort);
  });
  await button(page, "Download").click();
  await field(page, "Model").selectOption("Petrel");
  await field(page, "Connection").selectOption("serial");
  await button(page, "Start download").click();
  const nextPacket = () => computer.readPacket().catch(() => undefined);
  for (let packet = await nextPacket(); packet; packet = await nextPacket()) {
    await page.evaluate((bytes) => window.fromComputer(bytes), [...packet]);
  }
  await page.evaluate(() => window.unplug());

  expect(await page.getByRole("alert").innerText()).toContain("The download stopped");
  await page.getByText("Added 1 dive. Download again to get the rest.").waitFor();
  await eventually(() => diveCount(page)).toBe(1);
});
