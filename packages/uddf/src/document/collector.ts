import { DiveError } from "@dive/core";
import { localName, type XmlNode, type XmlText } from "../xml/nodes.js";
import type { ScanListener } from "../xml/scanner.js";
import { TreeBuilder } from "../xml/tree.js";
import type { Fields } from "./values.js";
import { WaypointReader } from "./waypoint-reader.js";

const PATH_TO_SAMPLES = ["profiledata", "repetitiongroup", "dive", "samples"];
/** The number of open elements, the root included, directly inside a dive. */
export const DIVE_DEPTH = 4;

/** Sends a dive's waypoints down the fast path, and everything else to the tree. */
export class Collector implements ScanListener {
  readonly tree = new TreeBuilder();
  readonly runs = new WeakMap<XmlNode, readonly Fields[]>();
  /** Characters that have taken the fast path. */
  skipped = 0;
  private readonly waypoints = new WaypointReader();
  private samplesInDive = 0;

  constructor(private readonly fileName?: string) {}

  start(tag: string, open: readonly string[]): void {
    const name = open.at(-1) ?? "";
    if (open.length === 1) this.checkRoot(name);
    if (open.length === DIVE_DEPTH) this.samplesInDive = 0;
    if (open.length === DIVE_DEPTH + 1 && localName(name) === "samples") this.samplesInDive++;
    this.tree.add(tag);
  }

  end(tag: string, _open: readonly string[]): void {
    this.tree.add(tag);
  }

  text(source: string, _open: readonly string[]): void {
    this.tree.add(source);
  }

  aside(node: XmlText, _open: readonly string[]): void {
    this.tree.insert(node);
  }

  shortcut(text: string, at: number, open: readonly string[]): number {
    // A second <samples> has no typed property, so its waypoints must stay XML.
    if (open.length !== DIVE_DEPTH + 1 || this.samplesInDive !== 1) return at;
    if (PATH_TO_SAMPLES.some((name, index) => open[index + 1] !== name)) return at;
    const run: Fields[] = [];
    const end = this.waypoints.read(text, at, run);
    if (run.length === 0) return at;
    const standIn: XmlNode = { kind: "comment", text: "" };
    this.runs.set(standIn, run);
    this.tree.insert(standIn);
    this.skipped += end - at;
    return end;
  }

  private checkRoot(name: string): void {
    if (localName(name) === "uddf") return;
    const file = this.fileName ?? "The file";
    if (name === "UDDF") {
      throw new DiveError(
        "unsupported",
        `${file} has the upper-case <UDDF> root of early drafts; versions 2.2 to 3.3 are read`,
      );
    }
    throw new DiveError(
      "format",
      `${file} is not UDDF: expected the root element <uddf>, found <${name.slice(0, 60)}>`,
    );
  }
}
