import { omitAbsent } from "@dive/core";
import type { DiscoveredDevice } from "../discovery/discovery.js";
import type { LineSettings } from "../io-stream.js";
import { release } from "../stream/deadline.js";
import { openCancellably } from "../transports/open-cancellably.js";
import { type OpenPort, openSerialStream, type PortListener, type PortOpener } from "../transports/serial.js";
import { attempt, browserApi, choose, errorName } from "./browser-api.js";
import { pageAddress } from "./page-address.js";

interface WebSerialPort {
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
  getInfo(): { usbVendorId?: number; usbProductId?: number; bluetoothServiceClassId?: string };
  open(options: LineSettings & { bufferSize: number }): Promise<void>;
  setSignals(signals: { dataTerminalReady: boolean; requestToSend: boolean; break: boolean }): Promise<void>;
  close(): Promise<void>;
}

interface WebSerial {
  requestPort(): Promise<WebSerialPort>;
  getPorts(): Promise<WebSerialPort[]>;
}

/** The default of 255 bytes overruns at high rates. */
const BUFFER_SIZE = 65_536;
/** After these the port has a new readable stream. */
const LINE_ERRORS = ["BreakError", "BufferOverrunError", "FramingError", "ParityError"];

function adapt(port: WebSerialPort, listener: PortListener): OpenPort {
  let isOpen = true;
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  const lose = (cause?: unknown) => {
    if (isOpen) listener.disconnect(cause);
  };

  async function readUntilClosed(): Promise<void> {
    while (isOpen && port.readable) {
      reader = port.readable.getReader();
      try {
        for (let piece = await reader.read(); !piece.done; piece = await reader.read())
          listener.receive(piece.value);
        return;
      } catch (cause) {
        if (!LINE_ERRORS.includes(errorName(cause))) throw cause;
      } finally {
        reader.releaseLock();
      }
    }
  }
  const reading = readUntilClosed().then(() => lose(), lose);

  return {
    async write(data) {
      const current = port.writable?.getWriter();
      if (!current) return lose();
      writer = current;
      try {
        await current.write(data);
        // Closing the stream is the only way to wait until the bytes are out. The port then makes a new one.
        await current.close();
      } catch (cause) {
        if (errorName(cause) === "NetworkError") lose(cause);
        throw cause;
      } finally {
        current.releaseLock();
        writer = undefined;
      }
    },
    setSignals: ({ dtr, rts, break: on }) =>
      port.setSignals({ dataTerminalReady: dtr, requestToSend: rts, break: on }),
    async close() {
      isOpen = false;
      // A port refuses to close while one of its streams is locked.
      await release(() => reader?.cancel());
      await release(() => writer?.abort());
      await reading;
      await port.close();
    },
  };
}

function describe(port: WebSerialPort): DiscoveredDevice {
  const { usbVendorId, usbProductId, bluetoothServiceClassId } = port.getInfo();
  const transport = bluetoothServiceClassId === undefined ? "serial" : "bluetooth";
  const openPort: PortOpener = async (settings, listener) => {
    await attempt("open the serial port", () => port.open({ ...settings, bufferSize: BUFFER_SIZE }));
    return adapt(port, listener);
  };
  return omitAbsent<DiscoveredDevice>({
    transport,
    address: pageAddress(transport, port),
    vendorId: usbVendorId,
    productId: usbProductId,
    open: (options) => openCancellably(() => openSerialStream(transport, openPort), options?.signal),
  });
}

/**
 * Lets the user choose a serial port or a paired Bluetooth classic device. Call it from a click. Closing the
 * picker rejects with `cancelled`, as with every picker here.
 *
 * @example
 * const stream = await (await requestSerialPort()).open();
 */
export async function requestSerialPort(): Promise<DiscoveredDevice> {
  const serial = browserApi<WebSerial>("serial");
  return describe(await choose(() => serial.requestPort()));
}

/** The serial ports that the user has chosen for this site before. */
export async function listSerialPorts(): Promise<DiscoveredDevice[]> {
  return (await attempt("list serial ports", () => browserApi<WebSerial>("serial").getPorts())).map(describe);
}
