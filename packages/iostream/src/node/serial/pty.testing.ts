import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

/** Two serial ports joined by a null-modem cable. */
export interface PtyPair {
  readonly hostPath: string;
  readonly devicePath: string;
  /** Pulls the cable and removes the ports. Calling it again does nothing. */
  close(): Promise<void>;
}

/**
 * Makes a pair with socat. Give it the test's context: without socat the test is skipped with a reason,
 * or fails where the variable CI is set.
 */
export async function createPtyPair(context: { skip(reason: string): void }): Promise<PtyPair> {
  if (spawnSync("socat", ["-V"]).error) {
    if (!process.env.CI) context.skip("socat is not installed");
    throw new Error("socat is not installed, and CI must not skip the pty tests");
  }
  const folder = await mkdtemp(join(tmpdir(), "dive-pty-"));
  const hostPath = join(folder, "host");
  const devicePath = join(folder, "device");
  const ends = [hostPath, devicePath].map((path) => `pty,raw,echo=0,link=${path}`);
  const socat = spawn("socat", ends, { stdio: "ignore" });
  const exited = once(socat, "exit");
  async function close(): Promise<void> {
    socat.kill();
    await exited;
    await rm(folder, { recursive: true, force: true });
  }
  while (!existsSync(hostPath) || !existsSync(devicePath)) {
    if (socat.exitCode !== null) {
      await close();
      throw new Error(`socat ended with status ${socat.exitCode} before it made the ptys`);
    }
    await setTimeout(5);
  }
  return { hostPath, devicePath, close };
}
