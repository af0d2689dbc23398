import { DiveError, omitAbsent } from "@dive/core";
import type { CancelOptions, IoStream } from "@dive/iostream";
import type { HostTime } from "../backend/session.js";
import type { Model } from "../models/model.js";
import type { Device, DeviceInfo } from "./device.js";
import { download } from "./download.js";
import { checkHostTime } from "./host-time.js";
import { createLink, type LinkState, throwIfCancelled } from "./link.js";
import { Operations } from "./operations.js";
import { ProgressScale } from "./progress-scale.js";

/** Options of {@link openDevice}. The signal cancels the opening only. */
export interface OpenDeviceOptions extends CancelOptions {
  /** Pass `systemTime`. It dates dives that have only a tick count or no decade, and is never read unasked. */
  readonly hostTime?: () => HostTime;
}

/**
 * Starts talking to a dive computer over an open stream. Close the device first, then the stream.
 *
 * @example
 * const model = findModel("Shearwater Teric");
 * const stream = createEmulator(model, { dives: 5 });
 * const device = await openDevice(model, stream, { hostTime: systemTime });
 * for await (const { dive, error } of device.download()) console.log(dive?.start ?? error);
 * await device.close();
 * await stream.close();
 */
export async function openDevice(
  model: Model,
  stream: IoStream,
  options: OpenDeviceOptions = {},
): Promise<Device> {
  throwIfCancelled(options.signal);
  const state: LinkState = { signal: options.signal };
  const link = createLink(stream, model.name, state, options.hostTime);
  const { session, model: detectedModel } = await model.backend.connect(link);
  const info = (): DeviceInfo => {
    const { serial, firmware } = session.identity;
    return omitAbsent({ model: detectedModel(), serial, firmware });
  };
  const connection = { stream, link, state, session, info };
  const operations = new Operations(connection);
  const unsupported = (what: string) => new DiveError("unsupported", `${info().model.name} has no ${what}`);

  return {
    get info() {
      return info();
    },
    canDump: session.dump !== undefined,
    canSyncTime: session.syncTime !== undefined,
    download: (settings = {}) => operations.iterate(settings.signal, () => download(connection, settings)),
    async dump({ signal, onProgress } = {}) {
      const dump = session.dump?.bind(session);
      if (!dump) throw unsupported("memory dump");
      const scale = new ProgressScale(onProgress);
      const image = await operations.run(signal, () => dump(scale.step(0, 1)));
      scale.finish();
      return image;
    },
    async syncTime(time, { signal } = {}) {
      const syncTime = session.syncTime?.bind(session);
      if (!syncTime) throw unsupported("time sync");
      await operations.run(signal, () => syncTime(checkHostTime(time)));
    },
    close: () => operations.close(),
  };
}
