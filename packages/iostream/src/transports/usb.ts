import { DiveError } from "@dive/core";
import type { IoStream, WaitOptions } from "../io-stream.js";
import { reasonOf } from "../stream/checks.js";
import { createStream } from "../stream/create-stream.js";
import { release } from "../stream/deadline.js";
import { Inbox } from "../stream/inbox.js";
import type { CustomStream } from "../stream/stream-driver.js";
import { viewBytes } from "./data-view.js";
import type { UsbDevice, UsbEndpoint, UsbInterface, UsbResult } from "./usb-device.js";

const LONGEST_TRANSFER = 8192;
/** Milliseconds of silence that end a transfer whose last packet was full. */
const TRANSFER_END = 500;
/** The `usb` package cannot abort a read, so closing waits for up to this many milliseconds. */
const READ_TIMEOUT = 200;
const MOST_STALLS = 3;

const nativeTimeout = ({ timeout = 3000 }: WaitOptions = {}) => Math.min(Math.ceil(timeout), 2 ** 31 - 1);

/** Browsers report a stall as a status. The `usb` package rejects, for that and for a timeout, with only a message. */
async function statusOf(transfer: Promise<UsbResult>): Promise<UsbResult> {
  try {
    return await transfer;
  } catch (cause) {
    if (/stall/i.test(reasonOf(cause))) return { status: "stall" };
    if (/error: .*cancelled/i.test(reasonOf(cause))) return { status: "timeout" };
    throw cause;
  }
}

async function finish(subject: string, transfer: Promise<UsbResult>): Promise<Uint8Array> {
  const { status, data } = await statusOf(transfer);
  if (status === "stall") throw new DiveError("refused", `The device refused ${subject}`);
  if (status === "timeout") throw new DiveError("timeout", `The device did not take ${subject} in time`);
  if (status === "babble")
    throw new DiveError("protocol", `The device answered ${subject} with too many bytes`);
  return new Uint8Array(viewBytes(data));
}

/**
 * Reads one packet at a time and joins them into transfers. A longer read would lose what it holds when
 * it times out in Node, and never end in a browser if the last packet is full.
 */
async function pump(device: UsbDevice, endpoint: UsbEndpoint, stream: CustomStream, isOpen: () => boolean) {
  const { endpointNumber, packetSize } = endpoint;
  const transfer = new Inbox();
  const deliver = () => stream.receive(transfer.takeBytes(transfer.size));
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    for (let stalls = 0; isOpen(); ) {
      const { status, data } = await statusOf(device.transferIn(endpointNumber, packetSize, READ_TIMEOUT));
      stalls = status === "stall" ? stalls + 1 : 0;
      if (stalls > MOST_STALLS) throw new DiveError("io", "The bulk endpoint keeps stalling");
      if (status === "stall") await device.clearHalt("in", endpointNumber);
      if (status === "stall" || status === "timeout") continue;
      clearTimeout(timer);
      const packet = viewBytes(data);
      transfer.push(packet);
      if (packet.length < packetSize || transfer.size >= LONGEST_TRANSFER) deliver();
      else timer = setTimeout(deliver, TRANSFER_END);
    }
  } catch (cause) {
    deliver();
    stream.disconnect(cause);
  } finally {
    clearTimeout(timer);
  }
}

const bulk = ({ alternate }: UsbInterface, direction: string) =>
  alternate.endpoints.find((endpoint) => endpoint.type === "bulk" && endpoint.direction === direction);

function isConfigured(device: UsbDevice): boolean {
  try {
    return Boolean(device.configuration);
  } catch {
    // The `usb` package throws where a browser gives null.
    return false;
  }
}

async function claim(device: UsbDevice): Promise<{ claimed: UsbInterface; input: UsbEndpoint }> {
  await device.open();
  try {
    if (!isConfigured(device)) await device.selectConfiguration(1);
    for (const claimed of device.configuration?.interfaces ?? []) {
      const input = bulk(claimed, "in");
      if (!input) continue;
      await device.claimInterface(claimed.interfaceNumber);
      return { claimed, input };
    }
    throw new DiveError(
      "unsupported",
      "The USB device has no bulk endpoint to read from. Is it a HID device?",
    );
  } catch (error) {
    await release(() => device.close());
    throw error;
  }
}

/** The USB transport of Node and browsers, on the first interface that has a bulk input. */
export async function openUsbStream(device: UsbDevice, host: "node" | "browser"): Promise<IoStream> {
  const { claimed, input } = await claim(device);
  const output = bulk(claimed, "out");
  let isOpen = true;
  const stream: CustomStream = createStream({
    transport: "usb",
    async write(data, options) {
      if (!output) throw new DiveError("unsupported", "The USB device has no bulk endpoint to write to");
      const transfer = device.transferOut(
        output.endpointNumber,
        new Uint8Array(data),
        nativeTimeout(options),
      );
      await finish("a bulk write", transfer).catch(async (error) => {
        await release(() => device.clearHalt("out", output.endpointNumber));
        throw error;
      });
    },
    usb: {
      controlIn: (setup, length, options) =>
        finish(
          `control request ${setup.request}`,
          device.controlTransferIn(setup, length, nativeTimeout(options)),
        ),
      async controlOut(setup, data, options) {
        // The `usb` package throws if the data is left out.
        const transfer = device.controlTransferOut(setup, new Uint8Array(data ?? []), nativeTimeout(options));
        await finish(`control request ${setup.request}`, transfer);
      },
    },
    async close() {
      isOpen = false;
      // A browser aborts the read. The `usb` package refuses to close during one, and does not release on closing.
      if (host === "node") await release(() => reading);
      await release(() => device.releaseInterface(claimed.interfaceNumber));
      await release(() => device.close());
    },
  });
  const reading = pump(device, input, stream, () => isOpen);
  return stream;
}
