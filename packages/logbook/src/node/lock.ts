import { randomBytes, randomInt } from "node:crypto";
import { readdir, rm, stat, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DiveError } from "@dive/core";
import { fileError } from "@dive/core/node";
import { hasCode, sha256 } from "./system.js";

interface LockOptions {
  /** In milliseconds. */
  readonly lockTimeout?: number;
  readonly signal?: AbortSignal;
}

/** A lock is held for seconds. One this old is from another machine's crash, or its process id has been reused. */
const ABANDONED_AFTER_MS = 10 * 60 * 1000;

const hostTag = () => sha256(hostname()).slice(0, 8);

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, "EPERM");
  }
}

async function isHeld(ticket: string, ownTime: number): Promise<boolean> {
  const [, host, pid] = /-(\w+)-(\d+)-\w+$/.exec(ticket) ?? [];
  if (host === hostTag() && !isRunning(Number(pid))) return false;
  const stats = await stat(ticket).catch(() => undefined);
  return stats !== undefined && ownTime - stats.mtimeMs < ABANDONED_AFTER_MS;
}

/** The unfinished copies that a killed command left of the logbook and its history. */
function isLeftover(name: string, logbook: string): boolean {
  const [, original] = /^\.(.+)\.[0-9a-f]{12}\.tmp$/.exec(name) ?? [];
  return original === logbook || original === `${logbook}.history.next`;
}

/**
 * Each contender puts down a ticket with a name of its own, and holds the lock if it then sees no other.
 * Unlike a single lock file, a dead process's ticket can be removed without a race. Gives a rival's ticket.
 */
async function tryLock(path: string, prefix: string, ticket: string): Promise<string | undefined> {
  const folder = dirname(path);
  await writeFile(ticket, "", { flag: "wx" });
  // Both times come from the disk's clock, which on a network need not be ours.
  const { mtimeMs } = await stat(ticket);
  const names = await readdir(folder);
  const others = names.filter((name) => name.startsWith(prefix) && name !== basename(ticket));
  for (const name of others) if (await isHeld(join(folder, name), mtimeMs)) return join(folder, name);
  const leftovers = others.length > 0 ? names.filter((name) => isLeftover(name, basename(path))) : [];
  for (const name of [...leftovers, ...others]) await rm(join(folder, name), { force: true });
  return undefined;
}

/** Runs `work` while no other user of this lock, in any process, works on the file. */
export async function withLock<Result>(
  path: string,
  { lockTimeout = 30_000, signal }: LockOptions,
  work: () => Promise<Result>,
): Promise<Result> {
  const prefix = `.${sha256(basename(path).toLowerCase()).slice(0, 8)}.dive-lock-`;
  const deadline = performance.now() + lockTimeout;
  for (;;) {
    if (signal?.aborted)
      throw new DiveError("cancelled", `Cancelled; ${path} is unchanged`, { cause: signal.reason });
    const ticket = join(
      dirname(path),
      `${prefix}${hostTag()}-${process.pid}-${randomBytes(4).toString("hex")}`,
    );
    try {
      const rival = await tryLock(path, prefix, ticket).catch((cause: unknown) => {
        throw fileError("lock", path, cause);
      });
      if (rival === undefined) return await work();
      if (!(performance.now() < deadline)) {
        throw new DiveError(
          "busy",
          `Another command is changing ${path}. Try again, or delete ${rival} if none is running`,
        );
      }
    } finally {
      // A ticket that cannot be removed expires, and must not hide how the work went.
      await rm(ticket, { force: true }).catch(() => undefined);
    }
    await sleep(randomInt(10, 100));
  }
}
