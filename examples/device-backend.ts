// Adds a dive computer, the imaginary Acme Pebble, with an emulator to try it on.
//
// It answers a request of two bytes, a command and an index, with a length, a payload and a CRC.
// A dive is its start in seconds since 1970, then a depth in centimetres for each interval.
import { wallClockFromSeconds, wallClockToSeconds } from "@dive/core";
import { openDevice } from "@dive/devices";
import { ByteReader, ByteWriter, crc16Ccitt, defineFamily, expectChecksum } from "@dive/devices/backend";
import { createEmulator, defineEmulator, simulateDive } from "@dive/devices/emulator";

const COUNT = 0x01;
const DIVE = 0x02;

// What differs between models is a column of this table.
const specs = [
  { vendor: "Acme", product: "Pebble", model: 1, transports: ["serial"], interval: 20 },
] as const;

const [pebble] = defineFamily({
  name: "acme_pebble",
  models: specs,
  async connect(link) {
    await link.configure({ baudRate: 9600 });
    const ask = async (command: number, index = 0) => {
      await link.write(Uint8Array.of(command, index));
      const size = new ByteReader(await link.read(2), "length").u16le(0);
      const answer = new ByteReader(await link.read(size + 2), "answer");
      expectChecksum(answer.u16le(size), crc16Ccitt(answer.bytes(0, size)), "the answer");
      return answer.bytes(0, size);
    };
    return {
      identity: {},
      // The engine does the rest: it retries each fetch, skips known dives and reports progress.
      async listDives() {
        const [count = 0] = await link.retry("the dive count", () => ask(COUNT));
        return Array.from({ length: count }, (_, index) => ({ fetch: () => ask(DIVE, index) }));
      },
    };
  },
  fingerprint: (data) => data.hex(0, 4),
  parse(data, fields, { spec }) {
    fields.set({ start: wallClockFromSeconds(data.u32le(0)) });
    for (let offset = 4, time = spec.interval; offset < data.length; offset += 2, time += spec.interval) {
      fields.addSample(time).depth = data.u16le(offset) / 100;
    }
  },
});

const emulator = defineEmulator({
  family: "acme_pebble",
  models: specs,
  generate({ interval }, index) {
    const { start, samples } = simulateDive(index, { interval });
    const raw = new ByteWriter(4 + 2 * samples.length).u32le(0, wallClockToSeconds(start));
    for (const [place, { depth }] of samples.entries()) raw.u16le(4 + 2 * place, Math.round(depth * 100));
    return raw.data;
  },
  emulate: (link, { dives }) => ({
    async answer() {
      const [command, index = 0] = await link.read(2);
      const payload = command === COUNT ? Uint8Array.of(dives.length) : dives[index];
      if (!payload || link.refusesRequest()) return;
      const answer = new ByteWriter(payload.length + 4).u16le(0, payload.length).bytes(2, payload);
      await link.write(answer.u16le(payload.length + 2, crc16Ccitt(payload)).data);
    },
  }),
});

if (!pebble) throw new Error("The family has no model");
// The third answer arrives damaged, and is asked for again.
const stream = createEmulator(pebble, { emulator, dives: 3, faults: [{ kind: "corrupt", at: 2 }] });
const device = await openDevice(pebble, stream);
for await (const { dive, error } of device.download()) {
  console.log(error ? error.message : `${dive.start}: ${dive.maxDepth} m, ${dive.samples.length} samples`);
}
console.log(`That took ${stream.traffic().requests} requests`);
await device.close();
await stream.close();
