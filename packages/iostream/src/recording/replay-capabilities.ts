import { omitAbsent } from "@dive/core";
import { fromHex, toHex } from "@dive/core/text";
import type { CancelOptions, Capabilities, StorageEntry } from "../io-stream.js";
import { throwIfCancelled } from "../stream/waits.js";
import { setupArguments } from "../wrappers/observe.js";
import { hexAt, isFields, malformed } from "./recording-format.js";
import type { RecordedCall, Script } from "./script.js";

const bytesOf = ({ line, result }: RecordedCall) => fromHex(hexAt(line, result));

function isEntry(value: unknown): value is StorageEntry {
  return (
    isFields(value) && typeof value.name === "string" && (value.kind === "file" || value.kind === "directory")
  );
}

function entriesOf({ line, result }: RecordedCall): StorageEntry[] {
  if (Array.isArray(result) && result.every(isEntry)) return result;
  throw malformed(line, "should hold a list of files and directories");
}

function nameOf({ line, result }: RecordedCall): string | undefined {
  if (result === undefined || typeof result === "string") return result;
  throw malformed(line, "should hold a name");
}

async function unlessCancelled<T>(options: CancelOptions | undefined, answer: () => T): Promise<T> {
  throwIfCancelled(options?.signal);
  return answer();
}

export function replayCapabilities(script: Script, names: readonly (keyof Capabilities)[]): Capabilities {
  const all: Required<Capabilities> = {
    ble: {
      name: async () => (script.hasAnswer("name") ? nameOf(script.lookUp("name", [])) : undefined),
      readCharacteristic: (uuid, options) =>
        unlessCancelled(options, () => bytesOf(script.lookUp("readCharacteristic", [uuid]))),
    },
    usb: {
      controlIn: (setup, length, options) =>
        unlessCancelled(options, () =>
          bytesOf(script.transfer("controlIn", [...setupArguments(setup), length])),
        ),
      controlOut: (setup, data, options) =>
        unlessCancelled(options, () => {
          script.transfer("controlOut", [...setupArguments(setup), toHex(data ?? new Uint8Array())]);
        }),
    },
    storage: {
      list: (path, options) => unlessCancelled(options, () => entriesOf(script.lookUp("list", [path]))),
      readFile: (path, options) => unlessCancelled(options, () => bytesOf(script.lookUp("readFile", [path]))),
    },
  };
  const ifListed = <Name extends keyof Capabilities>(name: Name) =>
    names.includes(name) ? all[name] : undefined;
  return omitAbsent({ ble: ifListed("ble"), usb: ifListed("usb"), storage: ifListed("storage") });
}
