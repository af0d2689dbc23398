import { wallClockFromSeconds } from "@dive/core";
import { concatBytes, expectBytes, splitBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { EmulatorLink } from "../../../emulator/family-emulator.js";
import type { MaresSpec } from "../models.js";
import { ACK, CHECK_MASK, END, type LinkForm, linkFormOf } from "../wire/channel.js";
import { COMMAND, LINE, VERSION } from "../wire/commands.js";
import { FIRST_DIVE, OPEN, SEGMENT_SIZES } from "../wire/objects.js";
import type { Contents } from "./contents.js";

const FIRMWARE = "01.02.00";
const NOTIFICATION_SIZE = 244;
const PAYLOAD_TIMEOUT = 1000;
/** On packet BLE every odd segment is this short, as a device may choose. */
const SHORT_SEGMENT = 200;
const PAYLOAD_SIZES = new Map<number, number>([
  [COMMAND.read, 8],
  [COMMAND.openObject, OPEN.size],
  [COMMAND.setTime, 4],
]);

/** An object that is being sent. */
interface Upload {
  rest: Uint8Array;
  count: number;
  last?: Uint8Array;
}

/** The device's side of all three link forms. It meets whatever it does not accept with silence. */
export class Responder {
  readonly #link: EmulatorLink;
  readonly #spec: MaresSpec;
  readonly #contents: Contents;
  readonly #form: LinkForm;
  #upload?: Upload;

  constructor(link: EmulatorLink, spec: MaresSpec, contents: Contents) {
    this.#link = link;
    this.#spec = spec;
    this.#contents = contents;
    this.#form = linkFormOf(link.transport, spec.hasPacketBle);
  }

  async answer(): Promise<void> {
    const link = this.#link;
    const [command = 0] = await link.read(1);
    if (!Object.values<number>(COMMAND).includes(command)) return;
    expectBytes(
      await link.read(1, { timeout: PAYLOAD_TIMEOUT }),
      [command ^ CHECK_MASK],
      "the command's check",
    );
    if (!this.#isLineRight() || link.refusesRequest()) return link.purge();

    const size = PAYLOAD_SIZES.get(command);
    const acknowledgesFirst = size !== undefined && this.#form !== "adapter";
    if (acknowledgesFirst) await link.write(Uint8Array.of(ACK));
    const payload = size ? await link.read(size, { timeout: PAYLOAD_TIMEOUT }) : new Uint8Array();
    const data = this.#execute(command, new ByteReader(payload, "payload"));
    if (!data) return link.purge();

    const answer = concatBytes([acknowledgesFirst ? [] : [ACK], data, [END]]);
    if (this.#form === "packets" && answer.length > NOTIFICATION_SIZE) return;
    for (const packet of this.#form === "adapter" ? splitBytes(answer, NOTIFICATION_SIZE) : [answer]) {
      await link.write(packet);
    }
  }

  #isLineRight(): boolean {
    const line = this.#link.transport === "serial" ? this.#link.hostLine() : undefined;
    if (!line) return true;
    const { settings, dtr, rts } = line;
    return (
      settings?.baudRate === LINE.baudRate &&
      settings.parity === LINE.parity &&
      dtr === false &&
      rts === false
    );
  }

  #execute(command: number, payload: ByteReader): Uint8Array | undefined {
    const { flashSize } = this.#contents;
    switch (command) {
      case COMMAND.version:
        return new ByteWriter(VERSION.size)
          .ascii(VERSION.name, this.#spec.versionName)
          .ascii(VERSION.firmware, FIRMWARE).data;
      case COMMAND.flashSize:
        return flashSize === undefined ? undefined : new ByteWriter(4).u32le(0, flashSize).data;
      case COMMAND.read:
        return payload.u32le(4) > this.#spec.readSize
          ? undefined
          : this.#contents.read(payload.u32le(0), payload.u32le(4));
      case COMMAND.setTime:
        this.#link.noteClockSet(wallClockFromSeconds(payload.u32le(0)));
        return new Uint8Array();
      case COMMAND.openObject:
        return this.#open(payload);
      default:
        return this.#segment(command === COMMAND.oddSegment ? 1 : 0);
    }
  }

  #open(request: ByteReader): Uint8Array | undefined {
    this.#upload = undefined;
    const index = request.u16le(1);
    const object = request.u8(0) === OPEN.request ? this.#contents.object?.(index, request.u8(3)) : undefined;
    if (!object) return undefined;
    const answer = new ByteWriter(OPEN.size).bytes(1, request.bytes(1, 3));
    // An inline answer is padded, which would change a dive.
    if (index < FIRST_DIVE && object.length <= OPEN.size - OPEN.data) {
      return answer.u8(0, OPEN.inline).bytes(OPEN.data, object).data;
    }
    this.#upload = { rest: object, count: 0 };
    return answer.u8(0, OPEN.segmented).u32le(OPEN.data, object.length).data;
  }

  /** The next segment, or the last one again if its parity is asked for twice. */
  #segment(parity: number): Uint8Array | undefined {
    const upload = this.#upload;
    if (!upload || parity !== upload.count % 2) return upload?.last;
    if (upload.rest.length === 0) return undefined;
    const size = this.#form === "packets" && parity === 1 ? SHORT_SEGMENT : SEGMENT_SIZES[this.#form];
    upload.last = concatBytes([[parity << 4], upload.rest.subarray(0, size)]);
    upload.rest = upload.rest.subarray(size);
    upload.count++;
    return upload.last;
  }
}
