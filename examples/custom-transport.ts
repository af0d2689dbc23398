// Downloads over a link that the library does not know: a serial port that is bridged to TCP.
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { findModel, openDevice } from "@dive/devices";
import { serveEmulator } from "@dive/devices/emulator";
import { createStream, type IoStream } from "@dive/iostream";

/** The whole transport. `createStream` adds buffering, timeouts and cancellation. */
function socketStream(socket: Socket): IoStream {
  const stream = createStream({
    // How the dive computer itself is connected, since that decides the framing.
    transport: "serial",
    write: (data) => socket.write(data),
    close: () => socket.end(),
  });
  socket.setNoDelay();
  socket.on("data", (data) => stream.receive(data));
  socket.on("error", (cause) => stream.disconnect(cause));
  socket.on("close", () => stream.disconnect());
  return stream;
}

const model = findModel("Heinrichs Weikamp OSTC 3");

// Stands in for the bridge and the computer behind it.
const bridge = createServer((socket) => serveEmulator(model, socketStream(socket), { dives: 2 }));
await once(bridge.listen(0, "127.0.0.1"), "listening");
const { address, port } = bridge.address() as AddressInfo;

const stream = socketStream(connect(port, address));
const device = await openDevice(model, stream);
console.log(`Connected to ${device.info.model.name} over TCP`);
for await (const { dive, error } of device.download()) {
  console.log(error ? error.message : `${dive.start}: ${dive.maxDepth} m, ${dive.samples.length} samples`);
}
await device.close();
await stream.close();
bridge.close();
