import { DiveError } from "@dive/core";
import { concatBytes } from "../../../backend/bytes/byte-arrays.js";
import { ByteWriter } from "../../../backend/bytes/byte-writer.js";
import type { Link, ReportProgress } from "../../../backend/session.js";
import { timestampOf, wholeDives } from "../logbook.js";
import { ADVICE, ask, COMMAND, receive, TRAILER } from "./commands.js";

const TRIES = 5;

const parameters = (timestamp: number) => new ByteWriter(8).u32le(0, timestamp).bytes(4, TRAILER).data;

/** The one long answer with all dives after a timestamp. A further try starts after the last whole dive. */
export class Transfer {
  readonly #link: Link;
  readonly #since: number;
  readonly #progress: ReportProgress;
  #pieces: Uint8Array[] = [];
  #total = 0;

  constructor(link: Link, since: number, progress: ReportProgress) {
    this.#link = link;
    this.#since = since;
    this.#progress = progress;
  }

  async run(): Promise<Uint8Array> {
    await this.#link.retry("the request for its dives", () => this.#attempt(), {
      tries: TRIES,
      advice: ADVICE,
    });
    return concatBytes(this.#pieces);
  }

  /** The dives that are known to have come whole, oldest first. */
  finishedDives(): Uint8Array[] {
    return wholeDives(concatBytes(this.#pieces));
  }

  async #attempt(): Promise<void> {
    const finished = this.finishedDives();
    const last = finished.at(-1);
    if (last) {
      const done = finished.reduce((size, { length }) => size + length, 0);
      // If the clock was once set back, the timestamp would leave out dives. The size shows that.
      if ((await this.#sizeAfter(timestampOf(last))) === this.#total - done) {
        return this.#read(timestampOf(last), finished, done);
      }
    }
    this.#total = await this.#sizeAfter(this.#since);
    if (this.#total > 0) await this.#read(this.#since, [], 0);
    else if (this.#pieces.length > 0)
      throw new DiveError("protocol", "It sent dives and now claims to have none");
  }

  async #sizeAfter(timestamp: number): Promise<number> {
    return (await ask(this.#link, COMMAND.size, 4, parameters(timestamp))).u32le(0);
  }

  async #read(timestamp: number, kept: Uint8Array[], keptSize: number): Promise<void> {
    const size = this.#total - keptSize;
    const answer = await ask(this.#link, COMMAND.dives, 4, parameters(timestamp));
    // The announcement counts its own four bytes.
    if (answer.u32le(0) !== size + 4) {
      throw answer.error(`announces ${answer.u32le(0)} bytes; expected ${size + 4}`);
    }
    this.#pieces = kept;
    let done = keptSize;
    await receive(this.#link, COMMAND.dives, size, (piece) => {
      this.#pieces.push(piece);
      done += piece.length;
      this.#progress(done, this.#total);
    });
  }
}
