import { DiveError, omitAbsent } from "@dive/core";
import type { Capabilities, IoStream, WaitOptions } from "@dive/iostream";
import { splitBytes } from "../backend/bytes/byte-arrays.js";
import { corrupt, type Fault, faultsAt } from "./faults.js";

/** How long a host waits for a control answer or a file. */
const CAPABILITY_TIMEOUT = 3000;
const BYTE_TRANSPORTS = ["serial", "bluetooth", "irda"];

/** Carries what an emulated device sends, counts it, and lets the faults strike. */
export class FaultyWire {
  packets = 0;
  requests = 0;
  bytes = 0;
  readonly #device: IoStream;
  readonly #faults: readonly Fault[];
  readonly #chunkSize?: number;

  constructor(device: IoStream, faults: readonly Fault[] = [], chunkSize?: number) {
    this.#device = device;
    this.#faults = faults;
    this.#chunkSize = BYTE_TRANSPORTS.includes(device.transport) ? chunkSize : undefined;
  }

  refusesRequest(): boolean {
    return faultsAt(this.#faults, this.requests++).some(({ kind }) => kind === "refuse");
  }

  refusesDive(index: number): boolean {
    return faultsAt(this.#faults, index).some(({ kind }) => kind === "refuse-dive");
  }

  async send(packet: Uint8Array): Promise<void> {
    const arriving = await this.#travel(packet, (milliseconds) => this.#device.sleep(milliseconds));
    if (!arriving) return;
    if (this.#chunkSize === undefined) return this.#device.write(arriving);
    for (const chunk of splitBytes(arriving, this.#chunkSize)) {
      await this.#device.write(chunk);
      // Lets the host see each chunk before the next is there.
      await this.#device.sleep(0);
    }
  }

  /** The device's capabilities as the host sees them through this wire. */
  expose({ ble, usb, storage }: Capabilities, host: IoStream): Capabilities {
    const call = async <T>(options: WaitOptions | undefined, work: () => Promise<T>): Promise<T> => {
      // Fails as the contract says if the link is gone or the call is cancelled.
      await host.write(new Uint8Array(), options);
      return work();
    };
    const deliver = async (packet: Uint8Array, options?: WaitOptions): Promise<Uint8Array> => {
      const arriving = await this.#travel(packet, (milliseconds) => host.sleep(milliseconds, options));
      if (arriving) return new Uint8Array(arriving);
      await host.sleep(CAPABILITY_TIMEOUT, options);
      throw new DiveError("timeout", `Nothing arrived for ${CAPABILITY_TIMEOUT} ms`);
    };
    const fetch = (options: WaitOptions | undefined, work: () => Promise<Uint8Array>) =>
      call(options, async () => deliver(await work(), options));

    return omitAbsent<Capabilities>({
      ble: ble && {
        name: () => ble.name(),
        readCharacteristic: (uuid, options) => fetch(options, () => ble.readCharacteristic(uuid)),
      },
      usb: usb && {
        controlIn: (setup, length, options) => fetch(options, () => usb.controlIn(setup, length)),
        controlOut: (setup, data, options) => call(options, () => usb.controlOut(setup, data)),
      },
      storage: storage && {
        list: (path, options) => call(options, () => storage.list(path)),
        readFile: (path, options) => fetch(options, () => storage.readFile(path)),
      },
    });
  }

  async #travel(packet: Uint8Array, wait: (milliseconds: number) => Promise<void>) {
    const position = this.packets++;
    this.bytes += packet.length;
    let arriving: Uint8Array | undefined = packet;
    for (const fault of faultsAt(this.#faults, position)) {
      if (fault.kind === "drop") arriving = undefined;
      if (fault.kind === "corrupt") arriving &&= corrupt(arriving, position);
      if (fault.kind === "delay") await wait(fault.milliseconds);
      if (fault.kind === "disconnect") {
        await this.#device.close();
        throw new DiveError("disconnected", "The link to the dive computer was lost");
      }
    }
    return arriving;
  }
}
