import { DiveError } from "@dive/core";
import type { CancelOptions, IoStream } from "../../io-stream.js";
import { reasonOf } from "../../stream/checks.js";
import { release } from "../../stream/deadline.js";
import { throwIfCancelled } from "../../stream/waits.js";
import { openCancellably } from "../../transports/open-cancellably.js";
import { type OpenPort, openSerialStream, type PortListener } from "../../transports/serial.js";
import { openError } from "../open-error.js";
import { type BindingPort, loadSerialBinding, type SerialBinding } from "./serial-binding.js";

/** Options of {@link openSerialPort}. */
export interface SerialPortOptions extends CancelOptions {
  /** `bluetooth` for the port of a paired Bluetooth classic device. That is the default for `/dev/rfcomm…`. */
  readonly transport?: "serial" | "bluetooth";
}

const GROUP_ADVICE = "Join the port's group (on Debian: sudo usermod -aG dialout $USER) and log in again";
/** ENOTTY, in the words of glibc and macOS, and of musl. */
const HAS_NO_LINES = /inappropriate ioctl for device|not a tty/i;
const HUNG_UP = /input\/output error|i\/o error/i;
const HANGUP_CHECK_INTERVAL = 250;

function adapt(port: BindingPort, listener: PortListener): OpenPort {
  let isOpen = true;
  let isWriting = false;
  const lose = (cause: unknown) => {
    if (isOpen) listener.disconnect(cause);
  };

  async function readUntilClosed(): Promise<void> {
    const buffer = Buffer.alloc(16_384);
    while (isOpen) {
      const { bytesRead } = await port.read(buffer, 0, buffer.length);
      if (isOpen) listener.receive(buffer.subarray(0, bytesRead));
    }
  }
  readUntilClosed().catch(lose);

  // A port that hangs up between two reads gives empty ones, which serialport repeats for ever.
  const hangupCheck = setInterval(() => {
    port.getBaudRate().catch((cause) => HUNG_UP.test(reasonOf(cause)) && lose(cause));
  }, HANGUP_CHECK_INTERVAL).unref();

  return {
    async write(data) {
      isWriting = true;
      try {
        await port.write(Buffer.from(data));
        await port.drain();
      } catch (cause) {
        // A signal such as Ctrl-C may interrupt the drain; the bytes still go out.
        if (!/interrupted/i.test(reasonOf(cause))) lose(cause);
      }
      isWriting = false;
    },
    async setSignals({ dtr, rts, break: brk, lowLatency }) {
      try {
        await port.set({ dtr, rts, brk, lowLatency });
      } catch (cause) {
        if (!HAS_NO_LINES.test(reasonOf(cause))) throw cause;
      }
    },
    setBaudRate: (baudRate) => port.update({ baudRate }),
    discardInput: () => port.flush(),
    async close() {
      isOpen = false;
      clearInterval(hangupCheck);
      // Output that flow control holds back would block the close.
      if (isWriting) await release(() => port.flush());
      await port.close();
    },
  };
}

/** @internal Its types need `Buffer`, and users may lack the types of Node. */
export function openBindingPort(
  binding: SerialBinding,
  path: string,
  { transport = /rfcomm/.test(path) ? "bluetooth" : "serial", signal }: SerialPortOptions = {},
): Promise<IoStream> {
  const open = () =>
    openSerialStream(transport, async ({ flowControl, ...settings }, listener) => {
      try {
        return adapt(await binding.open({ path, ...settings, rtscts: flowControl === "hardware" }), listener);
      } catch (cause) {
        throw openError(path, cause, GROUP_ADVICE);
      }
    });
  return openCancellably(open, signal);
}

/**
 * Opens a serial port by its path, at 9600 8N1 until it is configured. It needs the package `serialport`.
 *
 * @example
 * const stream = await openSerialPort("/dev/ttyUSB0");
 * await stream.configure({ baudRate: 115_200 });
 * await stream.close();
 */
export async function openSerialPort(path: string, options: SerialPortOptions = {}): Promise<IoStream> {
  throwIfCancelled(options.signal);
  if (path === "")
    throw new DiveError("invalid-input", "Expected the path of a serial port", { field: "path" });
  return openBindingPort(await loadSerialBinding(), path, options);
}
