import { setTimeout } from "node:timers/promises";
import type { ControlSetup } from "../io-stream.js";
import { splitPackets } from "../stream/split-packets.js";
import type { UsbDevice, UsbResult } from "../transports/usb-device.js";
import { deviceEnd } from "./contract.testing.js";

const PACKET_SIZE = 64;
const endpoint = (endpointNumber: number, direction: string) => ({
  endpointNumber,
  direction,
  type: "bulk",
  packetSize: PACKET_SIZE,
});

/** A device with bulk endpoints 0x82 and 0x01, as the `usb` package 3.1 or WebUSB presents it. */
export class FakeUsbDevice implements UsbDevice {
  readonly vendorId = 0x0471;
  readonly productId = 0x0888;
  readonly deviceClass = 0;
  readonly bus = "001";
  ports = [2];
  readonly configuration = {
    interfaces: [{ interfaceNumber: 0, alternate: { endpoints: [endpoint(2, "in"), endpoint(1, "out")] } }],
  };
  readonly packets: (Uint8Array | "stall")[] = [];
  readonly device = deviceEnd((data) => this.packets.push(...splitPackets(data, PACKET_SIZE)));
  readonly requests: [number, number[]][] = [];
  isOpen = false;
  isClaimed = false;
  isPlugged = true;
  #isHalted = false;
  #isReading = false;
  readonly #isNode: boolean;

  constructor(host: "node" | "browser") {
    this.#isNode = host === "node";
  }

  async open() {
    this.isOpen = true;
  }
  async selectConfiguration() {}
  async claimInterface() {
    this.isClaimed = true;
  }
  async releaseInterface() {
    this.#borrowMutably();
    this.isClaimed = false;
  }
  async close() {
    this.#borrowMutably();
    this.isOpen = false;
  }
  async clearHalt() {
    this.#isHalted = false;
  }

  async transferIn(_endpoint: number, _length: number, timeout = 1000): Promise<UsbResult> {
    const end = this.#isNode ? performance.now() + timeout : Number.POSITIVE_INFINITY;
    this.#isReading = true;
    while (this.packets.length === 0 && this.isPlugged && this.isClaimed && performance.now() < end)
      await setTimeout(1);
    this.#isReading = false;
    if (!this.isPlugged)
      throw this.#isNode
        ? new Error("transferIn error: Disconnected")
        : new DOMException("The device was disconnected.", "NotFoundError");
    if (!this.isClaimed) throw new DOMException("The transfer was cancelled.", "AbortError");
    const packet = this.#isHalted ? "stall" : this.packets.shift();
    if (!packet) throw new Error("transferIn error: Cancelled");
    this.#isHalted = packet === "stall";
    if (packet === "stall") return this.#stall("transferIn error: Stall");
    return { status: "ok", data: new DataView(packet.slice().buffer) };
  }

  async transferOut(_endpoint: number, data: Uint8Array): Promise<UsbResult> {
    this.device.receive(data);
    return { status: "ok" };
  }

  /** Request 1 has an answer, 2 never ends, and the others stall. */
  async controlTransferIn({ request }: ControlSetup, length: number): Promise<UsbResult> {
    if (request === 2) await new Promise(() => {});
    if (request !== 1) return this.#stall("controlTransferIn error: endpoint stalled");
    return { status: "ok", data: new DataView(Uint8Array.of(7, 8, 9).slice(0, length).buffer) };
  }

  async controlTransferOut({ request }: ControlSetup, data: Uint8Array): Promise<UsbResult> {
    this.requests.push([request, [...data]]);
    return { status: "ok" };
  }

  #stall(message: string): UsbResult {
    if (this.#isNode) throw new Error(message);
    return { status: "stall" };
  }

  #borrowMutably(): void {
    if (this.#isNode && this.#isReading) {
      throw new Error("The same native value cannot be borrowed mutably while another borrow is active");
    }
  }
}
