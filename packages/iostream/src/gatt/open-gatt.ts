import { DiveError } from "@dive/core";
import type { OpenOptions } from "../discovery/discovery.js";
import type { IoStream, WaitOptions } from "../io-stream.js";
import { CallQueue } from "../stream/call-queue.js";
import { createStream } from "../stream/create-stream.js";
import { release, withDeadline } from "../stream/deadline.js";
import { splitWrites } from "../wrappers/packet-size.js";
import { Credits } from "./credits.js";
import { type Channel, findByUuid, findChannel, findProfile } from "./find-channel.js";
import type { GattCharacteristic, GattConnection } from "./gatt-connection.js";
import { BLE_PROFILES, type BleProfile } from "./profiles.js";

export const CONNECT_TIMEOUT = 20_000;
/** What fits the smallest MTU, 23, after the ATT header. */
const SMALLEST_WRITE = 20;
const ATT_HEADER = 3;

class GattSession {
  readonly #connection: GattConnection;
  readonly #queue = new CallQueue();
  readonly #ended = new AbortController();
  readonly #characteristics = new Map<string, readonly GattCharacteristic[]>();
  #services: readonly string[] = [];
  #data: Channel | undefined;

  readonly stream = createStream({
    transport: "ble",
    write: (data, options) => this.#write(data, options),
    ble: {
      name: async () => this.#connection.name,
      readCharacteristic: (uuid, options) => this.#read(uuid, options),
    },
    close: () => {
      this.#ended.abort();
      return release(() => this.#connection.close());
    },
  });

  constructor(connection: GattConnection) {
    this.#connection = connection;
    connection.onDisconnect((cause) => this.#lose(cause));
  }

  async start(profiles: readonly BleProfile[], options: WaitOptions): Promise<BleProfile> {
    this.#services = await this.#run("list the services", () => this.#connection.services(), options);
    const { profile, service } = findProfile(this.#services, profiles);
    const all = await this.#characteristicsOf(service, options);
    const data = findChannel(all, profile);
    const credits = await this.#subscribeToCredits(all, profile, options);
    const receive = (packet: Uint8Array) => {
      this.stream.receive(packet);
      // Without credits the device falls silent for good, which must not pass for a timeout.
      credits?.spend().catch((cause) => this.#lose(cause));
    };
    await this.#run("subscribe to the data", () => data.notify.subscribe(receive), options);
    await withDeadline("grant credits", () => credits?.start(), { signal: options.signal });
    this.#data = data;
    return profile;
  }

  async #subscribeToCredits(all: readonly GattCharacteristic[], profile: BleProfile, options: WaitOptions) {
    const { name, credits } = profile;
    if (!credits) return undefined;
    const { write, notify } = findChannel(all, { name, write: [credits.write], notify: [credits.notify] });
    await this.#run("subscribe to the credits", () => notify.subscribe(() => {}), options);
    const withResponse = write.properties.includes("write");
    return new Credits((count) =>
      this.#run("grant credits", () => write.write(Uint8Array.of(count), withResponse), {
        timeout: options.timeout,
      }),
    );
  }

  async #write(data: Uint8Array, options: WaitOptions): Promise<void> {
    const target = this.#data?.write;
    const withResponse = !target?.properties.includes("writeWithoutResponse");
    await this.#run(`write ${data.length} bytes`, () => target?.write(data, withResponse), options);
  }

  async #read(uuid: string, options: WaitOptions = {}): Promise<Uint8Array> {
    for (const service of new Set([...this.#characteristics.keys(), ...this.#services])) {
      const found = findByUuid(await this.#characteristicsOf(service, options), uuid);
      if (found) return new Uint8Array(await this.#run(`read ${uuid}`, () => found.read(), options));
    }
    throw new DiveError("not-found", `The device has no characteristic ${uuid}`);
  }

  /** Asks only once, since noble replaces its objects, and with them the subscriptions, on each discovery. */
  async #characteristicsOf(service: string, options: WaitOptions): Promise<readonly GattCharacteristic[]> {
    const found =
      this.#characteristics.get(service) ??
      (await this.#run("list the characteristics", () => this.#connection.characteristics(service), options));
    this.#characteristics.set(service, found);
    return found;
  }

  /** Browsers refuse overlapping operations, and noble loses them. Neither reports every refusal. */
  async #run<T>(action: string, call: () => T | Promise<T>, { timeout, signal }: WaitOptions): Promise<T> {
    const ended = this.#ended.signal;
    try {
      return await this.#queue.run(() => withDeadline(action, call, { timeout, signal: ended }), signal);
    } catch (cause) {
      if (!ended.aborted) throw cause;
      throw new DiveError("disconnected", `Could not ${action}: the link was lost`, { cause: ended.reason });
    }
  }

  #lose(cause: unknown): void {
    this.stream.disconnect(cause);
    this.#ended.abort(cause);
  }
}

/**
 * Makes a stream of a connected BLE device, on any BLE library. It finds the profile, subscribes, queues and
 * splits writes, and grants credits. It closes the connection if it fails, and when the stream is closed.
 *
 * @example
 * const stream = await openGatt({ services, characteristics, onDisconnect, close });
 * const device = await openDevice(model, stream);
 */
export async function openGatt(connection: GattConnection, options: OpenOptions = {}): Promise<IoStream> {
  const { profiles = BLE_PROFILES, timeout = CONNECT_TIMEOUT, signal } = options;
  const session = new GattSession(connection);
  try {
    const { writeSize = SMALLEST_WRITE } = await session.start(profiles, { timeout, signal });
    return splitWrites(session.stream, () => {
      const mtu = connection.mtu?.();
      // On macOS noble reports the payload size as the MTU, and 20 bytes always fit.
      return mtu ? Math.max(SMALLEST_WRITE, mtu - ATT_HEADER) : writeSize;
    });
  } catch (error) {
    await session.stream.close();
    throw error;
  }
}
