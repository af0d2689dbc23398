// Writes the signatures of each entry point to api/, or with --check compares them with what is there.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { listEntries, listPackages } from "../workspace/packages.mjs";
import { root, spawn } from "../workspace/processes.mjs";

const reports = join(root, "api");
const isCheck = process.argv.includes("--check");
const scratch = mkdtempSync(join(tmpdir(), "dive-api-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const entries = listPackages().flatMap((owner) =>
  listEntries(owner).map(({ specifier, subpath, built }) => ({
    specifier,
    folder: owner.folder,
    declarations: built.replace(/\.js$/, ".d.ts"),
    // Plain text, since Biome would reformat the code in Markdown.
    report: join(reports, owner.name, `${subpath === "." ? "index" : subpath.slice(2)}.txt`),
  })),
);

const silent = { default: { logLevel: "none" } };
const configOf = ({ folder, declarations }) =>
  ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: declarations,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: "ES2023", module: "NodeNext", strict: true, skipLibCheck: true },
          files: entries.map((entry) => entry.declarations),
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: "report",
        reportFolder: scratch,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      // `npm run docs` checks the comments and the exports.
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });

const compilerState = CompilerState.create(configOf(entries[0]));

function messageCallback(message) {
  message.handled = message.messageId === "console-preamble";
}

/** An entry point's declarations in order of name, without imports and comments. */
function extract(entry) {
  const { succeeded } = Extractor.invoke(configOf(entry), { compilerState, messageCallback });
  if (!succeeded) throw new Error(`Cannot read the API of ${entry.specifier}`);
  const [, code] = /```ts\n(.*)```/s.exec(readFileSync(join(scratch, "report.api.md"), "utf8"));
  return code
    .replace(/^(?: *\/\/|import ).*\n/gm, "")
    .trim()
    .split(/\n\n+/);
}

const extracted = new Map(entries.map((entry) => [entry, extract(entry)]));

/** What a signature needs is shown even if it is not exported here, unless another report of the package has it. */
function reportOf(entry) {
  const [main, ...others] = entries.filter(({ folder }) => folder === entry.folder);
  const inPackage = new Set([main, ...others].flatMap((sibling) => extracted.get(sibling)));
  const standsElsewhere = (declaration) =>
    inPackage.has(`export ${declaration}`) || (entry !== main && extracted.get(main).includes(declaration));
  const shown = extracted.get(entry).filter((text) => text.startsWith("export ") || !standsElsewhere(text));
  return `// ${entry.specifier}, as written by \`npm run api\`.\n\n${shown.join("\n\n")}\n`;
}

function fail(report, complaint) {
  console.error(`${relative(root, report)} ${complaint}. If that is meant, run \`npm run api\`.`);
  process.exitCode = 1;
}

function compare(report, text) {
  if (!existsSync(report)) return fail(report, "is missing");
  if (readFileSync(report, "utf8") === text) return;
  writeFileSync(join(scratch, "built"), text);
  spawn("git", ["--no-pager", "diff", "--no-index", report, join(scratch, "built")]);
  fail(report, "differs from the built API");
}

for (const entry of entries) {
  if (isCheck) {
    compare(entry.report, reportOf(entry));
  } else {
    mkdirSync(dirname(entry.report), { recursive: true });
    writeFileSync(entry.report, reportOf(entry));
  }
}

const strays = readdirSync(reports, { recursive: true })
  .filter((file) => file.endsWith(".txt"))
  .map((file) => join(reports, file))
  .filter((path) => !entries.some(({ report }) => report === path));
for (const stray of strays) {
  if (isCheck) fail(stray, "has lost its entry point");
  else rmSync(stray);
}

if (!process.exitCode) console.log(`${entries.length} API reports ${isCheck ? "are up to date" : "written"}`);
