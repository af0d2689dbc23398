import { readFileBytes } from "@dive/core/node";
import { findModel, type Model, models } from "@dive/devices";
import { createEmulator } from "@dive/devices/emulator";
import { createReplay, type IoStream, type Transport } from "@dive/iostream";
import { openAddress } from "@dive/iostream/node";
import { type Command, Option } from "commander";
import { UsageError } from "../errors.js";
import { wholeNumber } from "../options.js";
import { note, type Terminal } from "../terminal/terminal.js";
import { chooseDevice, discover } from "./discover.js";
import { readImage } from "./image-files.js";
import { factsFrom, type SessionFacts } from "./trace-file.js";

/** Which device to talk to. `addLinkOptions` declares the flags. */
export interface LinkOptions {
  readonly model?: string;
  readonly port?: string;
  readonly transport?: Transport;
  readonly emulate?: number | true;
  readonly image?: string;
  readonly replay?: string;
  readonly trace?: string;
}

const TRANSPORTS: readonly Transport[] = [
  "serial",
  "bluetooth",
  "ble",
  "usbhid",
  "usb",
  "usbstorage",
  "irda",
];

export const transportOption = (description: string) =>
  new Option("--transport <transport>", description).choices(TRANSPORTS);

export function addLinkOptions(command: Command): Command {
  return command
    .option("--model <name>", "the dive computer, as `dive models` names it")
    .option(
      "--port <address>",
      "a serial port, folder or address from `dive devices`; by default the only one",
    )
    .addOption(transportOption("the kind of link, where the address does not tell"))
    .addOption(
      new Option("--emulate [dives]", "talk to an emulated computer that holds so many dives")
        .argParser(wholeNumber)
        .conflicts(["port", "replay"]),
    )
    .addOption(
      new Option("--image <file>", "talk to an emulated computer that holds this dump").conflicts([
        "port",
        "replay",
      ]),
    )
    .addOption(new Option("--replay <file>", "play a recorded session back").conflicts("port"))
    .option("--trace <file>", "record the session as JSON lines");
}

export interface OpenLink {
  readonly model: Model;
  readonly stream: IoStream;
  /** Present for a replay. */
  readonly recorded?: SessionFacts;
}

function requireModel(name: string | undefined, flag: string): Model {
  if (name === undefined) throw new UsageError(`${flag} needs --model. \`dive models\` lists the names.`);
  return findModel(name);
}

export async function openLink(
  terminal: Terminal,
  options: LinkOptions,
  signal: AbortSignal,
): Promise<OpenLink> {
  const { transport, emulate, image, replay, port } = options;
  const named = options.model === undefined ? undefined : findModel(options.model);
  if (replay !== undefined) {
    const stream = createReplay(await readFileBytes(replay), {
      transport: transport ?? named?.transports[0],
    });
    const recorded = factsFrom(stream.metadata);
    return { model: named ?? requireModel(recorded.model, "This recording"), stream, recorded };
  }
  if (emulate !== undefined || image !== undefined) {
    const model = requireModel(options.model, "An emulator");
    const contents =
      image === undefined
        ? { dives: emulate === true ? undefined : emulate }
        : { image: await readImage(image) };
    return { model, stream: createEmulator(model, { transport, ...contents }) };
  }
  if (port !== undefined) {
    return {
      model: requireModel(options.model, "--port"),
      stream: await openAddress(port, { transport, signal }),
    };
  }
  note(terminal, `Looking for ${named?.name ?? "a dive computer"} …`);
  const { device, model } = chooseDevice(await discover(named ? [named] : models, transport, signal), named);
  note(terminal, `Using ${device.address}`);
  return { model, stream: await device.open({ signal }) };
}
