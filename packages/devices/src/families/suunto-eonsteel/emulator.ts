import { DiveError } from "@dive/core";
import { encodeHdlc, withHdlc } from "@dive/iostream";
import { splitBytes } from "../../backend/bytes/byte-arrays.js";
import { ByteReader } from "../../backend/bytes/byte-reader.js";
import { ByteWriter } from "../../backend/bytes/byte-writer.js";
import { defineEmulator, type Emulation, type EmulatorLink } from "../../emulator/family-emulator.js";
import { generateDive } from "./emulation/encode-dive.js";
import { Responder, type StoredFile } from "./emulation/responder.js";
import { START_SIZE } from "./log/records.js";
import {
  BLE_PACKET_SIZE,
  decodeMessage,
  encodeMessage,
  type Message,
  REPORT,
  withCrc,
  withoutCrc,
} from "./messages.js";
import { EON_MODELS } from "./models.js";

/** The dives as files, in no useful order, beside a folder that is no dive. */
export function filesOf(dives: readonly Uint8Array[]): StoredFile[] {
  const files = dives.map((dive, diveIndex) => {
    const start = new ByteReader(dive, "raw dive").u32le(0);
    const name = `${start.toString(16).toUpperCase().padStart(8, "0")}.LOG`;
    return { name, content: dive.subarray(START_SIZE), diveIndex };
  });
  if (new Set(files.map(({ name }) => name)).size < files.length) {
    throw new DiveError("invalid-input", "A Suunto cannot hold two dives with the same start");
  }
  const odd = files.filter(({ diveIndex }) => diveIndex % 2 === 1);
  const even = files.filter(({ diveIndex }) => diveIndex % 2 === 0);
  return [{ name: ".." }, ...odd, ...even];
}

/** Carries requests to `respond` and its answers back, in the framing of the link's transport. */
export function serve(link: EmulatorLink, respond: (request: Message) => Message | undefined): Emulation {
  const frames = withHdlc(link);

  async function answerReport(): Promise<void> {
    const report = new ByteReader(await link.readPacket(), "HID report");
    if (report.length !== REPORT.size || report.u8(0) !== REPORT.id) return;
    const answer = respond(decodeMessage(report.bytes(2, report.u8(1))));
    if (!answer) return;
    for (const part of splitBytes(encodeMessage(answer), REPORT.capacity)) {
      // A stream gives input reports without their id.
      await link.write(new ByteWriter(REPORT.size - 1).u8(0, part.length).bytes(1, part).data);
    }
  }

  async function answerFrame(): Promise<void> {
    const answer = respond(decodeMessage(withoutCrc(await frames.readPacket())));
    if (!answer) return;
    for (const packet of splitBytes(encodeHdlc(withCrc(encodeMessage(answer))), BLE_PACKET_SIZE)) {
      await link.write(packet);
    }
  }

  return { answer: link.transport === "usbhid" ? answerReport : answerFrame };
}

export const eonSteelEmulator = /* @__PURE__ */ defineEmulator({
  family: "suunto_eonsteel",
  models: EON_MODELS,
  generate: generateDive,
  emulate(link, { dives }) {
    const responder = new Responder(link, filesOf(dives));
    return serve(link, (request) => responder.answer(request));
  },
});
