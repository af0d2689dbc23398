import { type ChildProcess, spawn } from "node:child_process";
import { Readable, Writable } from "node:stream";
import { DiveError } from "@dive/core";
import { isRecord } from "../engine/values.js";

type Fields = Readonly<Record<string, unknown>>;

interface Waiter {
  resolve(fields: Fields): void;
  reject(error: DiveError): void;
}

const KEPT_ERROR_OUTPUT = 600;
const CLOSE_GRACE_MS = 2000;

/** A browser of our own, driven over the DevTools pipe: JSON messages that each end in a zero byte. */
export class Browser {
  readonly #process: ChildProcess;
  readonly #exited: Promise<void>;
  /** By a request's id, or by an event's name. */
  readonly #waiters = new Map<unknown, Waiter>();
  #failure: DiveError | undefined;
  #lastId = 0;

  constructor(program: string, flags: readonly string[]) {
    this.#process = spawn(program, [...flags, "--remote-debugging-pipe"], {
      stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"],
    });
    const [, , errors, requests, replies] = this.#process.stdio;
    let errorOutput = "";
    errors?.on("data", (chunk) => {
      errorOutput = (errorOutput + String(chunk)).slice(-KEPT_ERROR_OUTPUT);
    });
    // A broken pipe means that the browser is gone, which its exit reports better.
    for (const pipe of [requests, replies]) pipe?.on("error", () => undefined);
    if (replies instanceof Readable) this.#listen(replies);
    this.#exited = new Promise((resolve) => {
      const end = (error: DiveError) => {
        this.fail(error);
        resolve();
      };
      this.#process.on("error", (cause) =>
        end(new DiveError("not-found", `Cannot start the browser ${program}: ${cause.message}`, { cause })),
      );
      this.#process.on("exit", (code, signal) =>
        end(
          new DiveError(
            "io",
            `${program} stopped (${signal ?? `status ${code}`}) before it made the PDF. ${errorOutput}`.trim(),
          ),
        ),
      );
    });
  }

  send(method: string, params: Fields = {}, sessionId?: unknown): Promise<Fields> {
    const id = ++this.#lastId;
    const requests = this.#process.stdio[3];
    if (requests instanceof Writable)
      requests.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    return this.next(id);
  }

  /** Waits for the reply with an id, or for the next event of a name. */
  next(key: number | string): Promise<Fields> {
    if (this.#failure) return Promise.reject(this.#failure);
    return new Promise((resolve, reject) => this.#waiters.set(key, { resolve, reject }));
  }

  /** Ends every wait, present and future. */
  fail(error: DiveError): void {
    this.#failure ??= error;
    for (const waiter of this.#waiters.values()) waiter.reject(error);
    this.#waiters.clear();
  }

  async close(): Promise<void> {
    const timer = setTimeout(() => this.#process.kill("SIGKILL"), CLOSE_GRACE_MS);
    await this.send("Browser.close").catch(() => undefined);
    await this.#exited;
    clearTimeout(timer);
    for (const pipe of this.#process.stdio) pipe?.destroy();
  }

  #listen(replies: Readable): void {
    let pending = "";
    replies.setEncoding("utf8").on("data", (chunk: string) => {
      const [first = "", ...rest] = chunk.split("\0");
      const messages = [pending + first, ...rest];
      pending = messages.pop() ?? "";
      try {
        for (const message of messages) this.#receive(JSON.parse(message));
      } catch (cause) {
        this.fail(
          new DiveError("protocol", "The program that should make the PDF is no Chromium", { cause }),
        );
      }
    });
  }

  #receive(message: unknown): void {
    if (!isRecord(message)) return;
    const { id, method, result, error } = message;
    if (method === "Inspector.targetCrashed") {
      this.fail(new DiveError("io", "The browser crashed on this page; print fewer dives at once"));
    }
    const waiter = this.#waiters.get(id ?? method);
    this.#waiters.delete(id ?? method);
    if (isRecord(error))
      waiter?.reject(new DiveError("io", `The browser could not make the PDF: ${error.message}`));
    else waiter?.resolve(isRecord(result) ? result : {});
  }
}
