import type { Terminal } from "./terminal.js";

/** npm and the shell both pass one Ctrl-C on, so signals this close together count as one. */
const SAME_KEYPRESS = 500; // ms
const INTERRUPTED_EXIT_CODE = 130;

function catchInterrupt(): AbortSignal {
  const controller = new AbortController();
  let first: number | undefined;
  const interrupt = () => {
    first ??= performance.now();
    if (performance.now() - first > SAME_KEYPRESS) process.exit(INTERRUPTED_EXIT_CODE);
    controller.abort();
  };
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, interrupt);
  return controller.signal;
}

export function processTerminal(): Terminal {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // `dive list | head` closes the pipe early, which is no failure.
    if (error.code === "EPIPE") return;
    process.stderr.write(`Error: Cannot write to stdout: ${error.message}\n`);
    process.on("exit", () => {
      process.exitCode = 1;
    });
  });
  // A closed window must not keep a download from saving.
  process.stderr.on("error", () => {});
  let signal: AbortSignal | undefined;
  return {
    args: process.argv.slice(2),
    get stdin() {
      return process.stdin;
    },
    out: (text) => process.stdout.write(text),
    err: (text) => process.stderr.write(text),
    isScreen: { out: process.stdout.isTTY === true, err: process.stderr.isTTY === true },
    columns: process.stdout.columns || 80,
    catchInterrupt() {
      signal ??= catchInterrupt();
      return signal;
    },
  };
}
