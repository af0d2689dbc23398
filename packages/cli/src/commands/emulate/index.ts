import { findModel, type Model } from "@dive/devices";
import { createEmulator, type EmulationOptions, serveEmulator } from "@dive/devices/emulator";
import type { Transport } from "@dive/iostream";
import { openSerialPort } from "@dive/iostream/node";
import { type Command, Option } from "commander";
import { readImage } from "../../device/image-files.js";
import { transportOption } from "../../device/open-link.js";
import { UsageError } from "../../errors.js";
import { examples, wholeNumber } from "../../options.js";
import { note, type Terminal } from "../../terminal/terminal.js";
import { serveJsonLines } from "./json-lines.js";

interface EmulateOptions {
  readonly model: string;
  readonly port?: string;
  readonly transport?: Transport;
  readonly dives?: number;
  readonly image?: string;
}

async function serveOnPort(
  terminal: Terminal,
  model: Model,
  options: EmulateOptions,
  contents: EmulationOptions,
) {
  const { port = "", transport = "serial" } = options;
  if (transport !== "serial" && transport !== "bluetooth") {
    throw new UsageError(`A serial port cannot carry ${transport}. Leave --port out to get JSON lines.`);
  }
  const signal = terminal.catchInterrupt();
  const stream = await openSerialPort(port, { transport, signal });
  signal.addEventListener("abort", () => stream.close().catch(() => undefined));
  note(terminal, `Playing ${model.name} on ${port} until Ctrl-C`);
  await serveEmulator(model, stream, contents).finally(() => stream.close());
}

export function addEmulate(program: Command, terminal: Terminal): void {
  program
    .command("emulate")
    .description("play a dive computer, so that other software can be tested against it")
    .requiredOption("--model <name>", "the dive computer, as `dive models` names it")
    .option("--port <path>", "answer on this serial port; by default as JSON lines on stdin and stdout")
    .addOption(transportOption("the link to play; by default the model's first"))
    .option("--dives <count>", "how many generated dives it holds (default: 5)", wholeNumber)
    .addOption(new Option("--image <file>", "hold this dump in place of generated dives").conflicts("dives"))
    .addHelpText(
      "after",
      examples(
        'emulate --model "Shearwater Petrel 2" --port /dev/pts/5',
        "emulate --model Teric --transport ble",
      ),
    )
    .action(async (options: EmulateOptions) => {
      const model = findModel(options.model);
      const contents =
        options.image === undefined ? { dives: options.dives } : { image: await readImage(options.image) };
      if (options.port !== undefined) return serveOnPort(terminal, model, options, contents);
      const stream = createEmulator(model, { transport: options.transport, ...contents });
      await serveJsonLines(stream, terminal).finally(() => stream.close());
    });
}
