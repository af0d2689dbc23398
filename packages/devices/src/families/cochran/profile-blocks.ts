import { concatBytes } from "../../backend/bytes/byte-arrays.js";
import type { Span } from "../../backend/ring-buffer.js";
import type { ReportProgress } from "../../backend/session.js";
import type { Layout } from "./models.js";

type ReadSpan = (span: Span, progress: ReportProgress) => Promise<Uint8Array>;

const endOf = ({ address, size }: Span) => address + size;

export const totalSize = (spans: readonly Span[]) => spans.reduce((sum, { size }) => sum + size, 0);

/**
 * Reads profiles in large blocks, since each read costs over half a second. Blocks run backwards from the write
 * pointer and from the ring's end. Each is trimmed to the profiles that are wanted, and read once.
 */
export class ProfileBlocks {
  readonly #layout: Layout;
  readonly #writePointer: number;
  readonly #readSpan: ReadSpan;
  /** By the address after the untrimmed block. */
  readonly #wanted = new Map<number, Span>();
  readonly #contents = new Map<number, Uint8Array>();

  constructor(layout: Layout, writePointer: number, wanted: readonly Span[], readSpan: ReadSpan) {
    this.#layout = layout;
    this.#writePointer = writePointer;
    this.#readSpan = readSpan;
    for (const [block, piece] of wanted.flatMap((span) => this.#pieces(span))) {
      const other = this.#wanted.get(block) ?? piece;
      const address = Math.min(piece.address, other.address);
      this.#wanted.set(block, { address, size: Math.max(endOf(piece), endOf(other)) - address });
    }
  }

  /** The bytes of some of the wanted runs. */
  async read(spans: readonly Span[], progress: ReportProgress): Promise<Uint8Array> {
    const pieces = spans.flatMap((span) => this.#pieces(span));
    const parts: Uint8Array[] = [];
    for (const [index, [block, piece]] of pieces.entries()) {
      const span = this.#wanted.get(block) ?? piece;
      const report = (done: number, total: number) => progress(index + done / total, pieces.length);
      const bytes = this.#contents.get(block) ?? (await this.#readSpan(span, report));
      this.#contents.set(block, bytes);
      parts.push(bytes.subarray(piece.address - span.address, endOf(piece) - span.address));
    }
    return concatBytes(parts);
  }

  /** Cuts a run at the borders of the blocks. */
  #pieces(span: Span): [block: number, piece: Span][] {
    const { ring, blockSize } = this.#layout;
    const pieces: [number, Span][] = [];
    for (let address = span.address; address < endOf(span); ) {
      const top = address < this.#writePointer ? this.#writePointer : ring.end;
      const block = top - Math.floor((top - 1 - address) / blockSize) * blockSize;
      const size = Math.min(block, endOf(span)) - address;
      pieces.push([block, { address, size }]);
      address += size;
    }
    return pieces;
  }
}
