// Each block is a program of its own, and gets the built packages as an app would.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { root, spawn } from "../workspace/processes.mjs";
import { codeBlocks, listPages } from "./markdown.mjs";

const blocks = listPages().flatMap((page) =>
  codeBlocks(readFileSync(join(root, page), "utf8")).map(({ line, code, runs }) => ({
    place: `${page}:${line}`,
    stem: `${page.replaceAll("/", "-")}-${line}`,
    // Errors then have the page's line numbers.
    code: "\n".repeat(line) + code,
    runs,
  })),
);

const compilerOptions = {
  target: "ES2023",
  module: "NodeNext",
  moduleDetection: "force",
  strict: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
  typeRoots: [join(root, "node_modules/@types")],
  types: ["node"],
  skipLibCheck: true,
};

let project;
let compiled;

beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "dive-docs-"));
  // The examples depend on every library.
  symlinkSync(join(root, "examples/node_modules"), join(project, "node_modules"), "junction");
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (const { stem, code } of blocks) writeFileSync(join(project, `${stem}.ts`), code);
  compiled = spawn("tsc", ["--pretty", "false"], { cwd: project, stdio: "pipe" });
}, 300_000);

afterAll(() => rmSync(project, { recursive: true, force: true }));

test("every TypeScript block of the manual compiles strictly", () => {
  expect(blocks.length).toBeGreaterThan(0);
  expect(compiled.stdout).toBe("");
  expect(compiled.status).toBe(0);
});

for (const { place, stem } of blocks.filter(({ runs }) => runs)) {
  test.concurrent(`the block at ${place} runs in an empty folder`, async ({ expect }) => {
    const options = { cwd: mkdtempSync(join(project, "run-")), timeout: 100_000, maxBuffer: 1 << 26 };
    const failure = await promisify(execFile)(process.execPath, [join(project, `${stem}.js`)], options).then(
      () => undefined,
      (error) => error.message,
    );
    expect(failure).toBeUndefined();
  });
}
