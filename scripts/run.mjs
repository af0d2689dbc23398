// Behind every `npm run …`: sets the workspace up as far as the task needs, then runs the task.
import { join, resolve } from "node:path";
import { runExamples } from "./examples/run.mjs";
import { assembleToolkit } from "./release/toolkit.mjs";
import { root, run, runQuietly } from "./workspace/processes.mjs";
import { ensureBuilt, ensureInstalled, ensurePnpm } from "./workspace/setup.mjs";

const callersFolder = process.env.INIT_CWD ?? process.cwd();

const tasks = {
  start(args) {
    ensureBuilt();
    // Ctrl-C is for the command, which may have dives to save first.
    process.on("SIGINT", () => {});
    run("node", [join(root, "packages/cli/dist/dive.js"), ...args], { cwd: callersFolder });
  },
  test(args) {
    ensureBuilt();
    run("vitest", ["run", ...args]);
  },
  build: ensureBuilt,
  bench(args) {
    ensureBuilt();
    run("node", ["scripts/bench/run.mjs", ...args]);
  },
  examples(names) {
    ensureBuilt();
    runExamples(names);
  },
  docs() {
    ensureInstalled();
    run("node", ["scripts/docs/api-docs.mjs"]);
  },
  api(args) {
    ensureBuilt();
    run("node", ["scripts/docs/api-reports.mjs", ...args]);
  },
  web(args) {
    ensureInstalled();
    const cwd = join(root, "examples/web");
    runQuietly("vite", ["build"], { cwd });
    run("vite", ["preview", ...args], { cwd });
  },
  lint(args) {
    ensureInstalled();
    run("biome", ["check", "--error-on-warnings", ...args]);
    run("tsc", []);
    run("tsc", ["-p", "examples/web"]);
  },
  pack([folder = "tarballs"]) {
    ensureBuilt();
    const destination = resolve(callersFolder, folder);
    runQuietly("pnpm", ["--filter=./packages/*", "pack", "--pack-destination", destination]);
    console.log(`Packed into ${destination}`);
  },
  // npm runs this when it installs the repository from git. pnpm runs it on every install, where it has no use.
  prepare() {
    if (process.env.npm_config_user_agent?.startsWith("pnpm")) return;
    ensureBuilt();
    assembleToolkit();
  },
  pnpm(args) {
    ensurePnpm();
    run("pnpm", args, { cwd: callersFolder });
  },
};

const [task, ...args] = process.argv.slice(2);
tasks[task](args);
