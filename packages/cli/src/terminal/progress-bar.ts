import type { Progress } from "@dive/devices";
import { counted, type Terminal } from "./terminal.js";

const WIDTH = 30;
const ERASE_LINE = "\r\u001b[K";

/** One line on stderr that redraws itself. It shows only on a screen, so logs stay clean. */
export function progressBar(terminal: Terminal) {
  let shown = "";
  const show = (line: string) => {
    if (terminal.isScreen.err && line !== shown) terminal.err(ERASE_LINE + line);
    shown = line;
  };
  return {
    update({ fraction, divesDone, divesTotal }: Progress): void {
      const bar = "█".repeat(Math.round(fraction * WIDTH)).padEnd(WIDTH, "░");
      const soFar = divesDone > 0 ? counted(divesDone, "dive") : "";
      const dives = divesTotal === undefined ? soFar : `${divesDone} of ${counted(divesTotal, "dive")}`;
      show(`${bar} ${String(Math.floor(fraction * 100)).padStart(3)} %  ${dives}`);
    },
    clear: () => show(""),
  };
}
