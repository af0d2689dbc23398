import { DiveError, isDiveError } from "@dive/core";
import { expectBytes } from "../../../backend/bytes/byte-arrays.js";
import type { ByteReader } from "../../../backend/bytes/byte-reader.js";
import type { Link } from "../../../backend/session.js";
import type { Generation } from "../models.js";
import { KEY, REFUSAL, readFrame, VERDICT, writeFrame } from "./frames.js";

export interface Request {
  /** Words for an error. */
  readonly subject: string;
  /** The command and its parameters. */
  readonly body: readonly number[];
  /** Bytes of data in the answer. */
  readonly size: number;
}

const TRIES = 5;
const PAUSE = 100;
const ADVICE = "Is it in PC mode?";

const REASONS = new Map<number, string>([
  [REFUSAL.unknownCommand, "unknown command"],
  [REFUSAL.wrongLength, "wrong length"],
  [REFUSAL.wrongData, "wrong data"],
  [REFUSAL.notSupported, "not supported"],
  [REFUSAL.notAvailable, "not available"],
  [REFUSAL.unreadable, "unreadable"],
  [REFUSAL.busy, "busy"],
]);

/** Sends requests, with retries, and makes sure that each answer belongs to its request. */
export class Client {
  readonly #link: Link;
  readonly #range: Request;
  #mayOweAnswers = false;

  constructor(link: Link, { commands }: Generation) {
    this.#link = link;
    this.#range = { subject: "the request for its dive numbers", body: [commands.range, KEY.range], size: 4 };
  }

  async ask(request: Request): Promise<ByteReader> {
    const answer = await this.askUnlessRefused(request, [REFUSAL.unreadable]);
    if (answer) return answer;
    throw new DiveError("format", `The computer answered ${request.subject} with "unreadable"`);
  }

  /** Gives `undefined` if the device refuses with one of these codes. */
  async askUnlessRefused(request: Request, codes: readonly number[]): Promise<ByteReader | undefined> {
    // An answer does not say which dive or record it is for. Answers keep their order, though, so once one of
    // another kind has come, none is left over from a request that was given up.
    if (this.#mayOweAnswers) await this.#insist(this.#range, [REFUSAL.notAvailable]);
    return this.#insist(request, codes);
  }

  /** The numbers of the oldest and the newest dive, if there is any. */
  async range(): Promise<{ oldest: number; newest: number } | undefined> {
    const answer = await this.askUnlessRefused(this.#range, [REFUSAL.notAvailable]);
    if (!answer) return undefined;
    const [oldest, newest] = [answer.u16le(0), answer.u16le(2)];
    if (oldest <= newest) return { oldest, newest };
    throw new DiveError(
      "protocol",
      `The computer numbers its oldest dive ${oldest} and its newest ${newest}`,
    );
  }

  async #insist(request: Request, codes: readonly number[]): Promise<ByteReader | undefined> {
    const options = { tries: TRIES, advice: ADVICE, recover: () => this.#link.sleep(PAUSE) };
    try {
      const answer = await this.#link.retry(request.subject, () => this.#exchange(request, codes), options);
      this.#mayOweAnswers = false;
      return answer;
    } catch (error) {
      this.#mayOweAnswers ||= !isDiveError(error, "refused");
      throw error;
    }
  }

  async #exchange({ body, size }: Request, codes: readonly number[]): Promise<ByteReader | undefined> {
    await writeFrame(this.#link, body);
    const frame = await readFrame(this.#link);
    expectBytes(frame.data, body.slice(0, 1), "the answer's command");
    const data = frame.slice(1, frame.length - 2);
    const verdict = frame.bytes(frame.length - 1);
    if (verdict[0] === VERDICT.refused) {
      const code = data.u8(0);
      if (codes.includes(code)) return undefined;
      throw new DiveError(
        "refused",
        `It refused with the code ${data.hex(0, 1)} (${REASONS.get(code) ?? "unknown"})`,
      );
    }
    expectBytes(verdict, [VERDICT.accepted], "the answer's last byte");
    if (data.length !== size) throw frame.error(`has ${data.length} bytes of data; expected ${size}`);
    return data;
  }
}
