import { DiveError } from "@dive/core";
import type { IoStream, LineSettings } from "../io-stream.js";
import { createStream } from "../stream/create-stream.js";
import { release } from "../stream/deadline.js";
import type { CustomStream, StreamDriver } from "../stream/stream-driver.js";
import { splitWrites } from "../wrappers/packet-size.js";

/** The output lines of a port. They are always set together, since serialport changes those left out. */
export interface Signals {
  readonly dtr: boolean;
  readonly rts: boolean;
  readonly break: boolean;
  readonly lowLatency: boolean;
}

/** A port that is open with fixed settings. */
export interface OpenPort {
  /** Resolves when the bytes have left the wire. */
  write(data: Uint8Array): Promise<void>;
  setSignals(signals: Signals): Promise<void>;
  /** Where the system can do so without reopening. */
  setBaudRate?(baudRate: number): Promise<void>;
  discardInput?(): Promise<void>;
  /** It reports nothing more after this. */
  close(): Promise<void>;
}

export type PortListener = Pick<CustomStream, "receive" | "disconnect">;
export type PortOpener = (settings: Required<LineSettings>, listener: PortListener) => Promise<OpenPort>;

/** Milliseconds that FTDI adapters hold bytes back by default. */
const USUAL_LATENCY = 16;
const LONGEST_WRITE = 1024;
const SHORTEST_WRITE = 32;

function complete(settings: LineSettings): Required<LineSettings> {
  const { baudRate, dataBits = 8, parity = "none", stopBits = 1, flowControl = "none" } = settings;
  if (Number.isSafeInteger(baudRate) && baudRate > 0)
    return { baudRate, dataBits, parity, stopBits, flowControl };
  throw new DiveError("invalid-input", `Expected a baud rate above 0, got ${baudRate}`, {
    field: "baudRate",
  });
}

/** The serial transport of Node and browsers. The port starts at 9600 8N1, with DTR and RTS on. */
export async function openSerialStream(
  transport: "serial" | "bluetooth",
  open: PortOpener,
): Promise<IoStream> {
  let settings = complete({ baudRate: 9600 });
  let signals: Signals | undefined;
  let port: OpenPort;
  let reopening: Promise<void> | undefined;

  async function setSignals(change: Partial<Signals>): Promise<void> {
    const wanted = { dtr: true, rts: true, break: false, lowLatency: false, ...signals, ...change };
    await port.setSignals(wanted);
    signals = wanted;
  }

  async function reopen(wanted: Required<LineSettings>): Promise<void> {
    await port.close();
    try {
      port = await open(wanted, stream);
    } catch (refusal) {
      // The old settings keep the stream usable, so that a backend can try another rate.
      await open(settings, stream).then((again) => (port = again), stream.disconnect);
      throw refusal;
    } finally {
      if (signals) await release(() => setSignals({}));
    }
  }

  async function configure(given: LineSettings): Promise<void> {
    const wanted = complete(given);
    const fields = ["dataBits", "parity", "stopBits", "flowControl"] as const;
    const isSameFrame = fields.every((field) => wanted[field] === settings[field]);
    if (isSameFrame && wanted.baudRate === settings.baudRate) return;
    if (isSameFrame && port.setBaudRate) {
      await port.setBaudRate(wanted.baudRate);
    } else {
      reopening = reopen(wanted);
      await reopening;
    }
    settings = wanted;
  }

  const lineControl: Partial<StreamDriver> = {
    configure,
    setDtr: (dtr) => setSignals({ dtr }),
    setRts: (rts) => setSignals({ rts }),
    setBreak: (on) => setSignals({ break: on }),
    setLatency: (milliseconds) => release(() => setSignals({ lowLatency: milliseconds < USUAL_LATENCY })),
  };
  const stream: CustomStream = createStream({
    transport,
    write: (data) => port.write(data),
    purge: () => port.discardInput?.(),
    // RFCOMM has no line, and reopening its port would drop the connection.
    ...(transport === "serial" && lineControl),
    async close() {
      await release(() => reopening);
      await release(() => port.close());
    },
  });
  port = await open(settings, stream);

  // A tenth of a second on the wire per piece, so that a long write at a low rate is not taken for silence.
  const pieceSize = () => Math.max(SHORTEST_WRITE, Math.floor(settings.baudRate / 100));
  return splitWrites(stream, () =>
    transport === "serial" ? Math.min(LONGEST_WRITE, pieceSize()) : LONGEST_WRITE,
  );
}
