import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { writeFileAtomic } from "@dive/core/node";
import { folderFiles, folderStorage, htmlToPdf, readTemplateFile } from "@dive/templates/node";
import {
  createTemplateStore,
  type PrintOptions,
  type Printout,
  type PrintTemplate,
  type TemplateStore,
} from "@dive/templates/print";
import type { Command } from "commander";
import { refuseToOverwrite, writeResult } from "../../output.js";
import { type Terminal, warn } from "../../terminal/terminal.js";
import { addStyleOptions, asUsageError, printOptions, type StyleOptions } from "./style-options.js";

/** What every command that prints takes. `addPrintingOptions` declares all but the template and the output. */
export interface PrintingOptions extends StyleOptions {
  readonly template: string;
  readonly output?: string;
  readonly chromium?: string;
  readonly sandbox?: boolean;
}

export function addPrintingOptions(command: Command): Command {
  return addStyleOptions(command)
    .option("--chromium <path>", "the browser that makes a PDF (default: DIVE_CHROMIUM, or one on PATH)")
    .option("--no-sandbox", "run that browser without its sandbox, as some containers demand");
}

function storeFolder(): string {
  const { DIVE_TEMPLATES, APPDATA, XDG_CONFIG_HOME } = process.env;
  return (
    DIVE_TEMPLATES || join(XDG_CONFIG_HOME || APPDATA || join(homedir(), ".config"), "dive", "templates")
  );
}

export function openStore(): TemplateStore {
  return createTemplateStore(folderStorage(storeFolder()));
}

/** A path has a slash or a file's ending. Anything else is a name in the store. */
async function loadTemplate(
  nameOrPath: string,
): Promise<{ template: PrintTemplate; files: PrintOptions["files"] }> {
  if (!/[/\\]|\.[a-z]{2,8}$/i.test(nameOrPath)) {
    return { template: await openStore().get(nameOrPath), files: folderFiles(storeFolder()) };
  }
  return { template: await readTemplateFile(nameOrPath), files: folderFiles(dirname(nameOrPath)) };
}

/** Lays something out with the chosen template and style, and writes it as HTML or, to a `.pdf` file, as PDF. */
export async function writePrintout(
  terminal: Terminal,
  options: PrintingOptions,
  layOut: (options: PrintOptions & { readonly template: PrintTemplate }) => Printout,
): Promise<void> {
  const { output, chromium, sandbox } = options;
  await refuseToOverwrite(output, [options.template]);
  const isPdf = output !== undefined && /\.pdf$/i.test(output);
  let printout: Printout;
  try {
    printout = layOut({ ...printOptions(options, isPdf), ...(await loadTemplate(options.template)) });
  } catch (error) {
    throw asUsageError(error);
  }
  warn(terminal, printout.warnings);
  if (!isPdf) return writeResult(terminal, printout.html, output);
  await writeFileAtomic(
    output,
    await htmlToPdf(printout.html, { chromium, sandbox, signal: terminal.catchInterrupt() }),
  );
}
