import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const toolsFolder = join(root, ".tools");

const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === "PATH") ?? "PATH";
const binFolders = [toolsFolder, root].map((folder) => join(folder, "node_modules", ".bin"));

/** The caller's environment with the pinned tools on PATH. */
export const env = {
  ...process.env,
  [pathKey]: [...binFolders, process.env[pathKey]].join(delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
};

/** Runs a program to its end. `node` is this very Node. */
export function spawn(command, args, options = {}) {
  const settings = { cwd: root, env, stdio: "inherit", encoding: "utf8", maxBuffer: 1 << 28, ...options };
  if (command === "node") return spawnSync(process.execPath, args, settings);
  if (process.platform !== "win32") return spawnSync(command, args, settings);
  // npm's launchers are .cmd files on Windows, which only a shell can start.
  const quoted = args.map((argument) => `"${argument.replaceAll('"', '""')}"`);
  return spawnSync([command, ...quoted].join(" "), { ...settings, shell: true });
}

/** Runs a program and ends this process if it fails. */
export function run(command, args, options) {
  const { status, error, stdout, stderr } = spawn(command, args, options);
  if (status === 0) return stdout;
  process.stderr.write(`${stdout ?? ""}${stderr ?? ""}`);
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  process.exit(status ?? 1);
}

/** Like `run`, but returns the output and shows it only on failure. */
export function runQuietly(command, args, options) {
  return run(command, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
}
