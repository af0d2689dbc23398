// A package imports only the packages above it, only through their public entry points, and only what it
// declares. What a browser loads reaches nothing of Node.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";

export const LAYERS = {
  core: [],
  undo: [],
  iostream: ["core"],
  uddf: ["core"],
  deco: ["core"],
  templates: ["core"],
  telemetry: ["core"],
  devices: ["core", "iostream"],
  logbook: ["core", "undo", "uddf", "devices"],
  cli: ["core", "undo", "iostream", "uddf", "deco", "templates", "telemetry", "devices", "logbook"],
};

const NODE_GLOBALS = new Set(["Buffer", "process", "__dirname", "require"]);
const isTestCode = (file) => /\.(test|testing)\.ts$/.test(file);
const packageOf = (specifier) => specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");

function usesNodeGlobal(node) {
  const isUse = ts.isPropertyAccessExpression(node) || ts.isCallExpression(node);
  if (isUse && ts.isIdentifier(node.expression) && NODE_GLOBALS.has(node.expression.text)) return true;
  return ts.forEachChild(node, usesNodeGlobal) ?? false;
}

function importFault(specifier, file, { name, folder, manifest }, publicEntries) {
  const source = join(folder, "src");
  const isNodeCode = (path) => name === "cli" || path.startsWith(join(source, "node") + sep);
  if (specifier.startsWith(".")) {
    const target = resolve(dirname(file), specifier);
    if (!target.startsWith(folder + sep)) return "reaches into another package";
    if (specifier.endsWith(".testing.js")) return "is test code";
    return isNodeCode(target) && !isNodeCode(file) ? "needs Node" : undefined;
  }
  if (/^node:|^@dive\/\w+\/node$/.test(specifier) && !isNodeCode(file)) return "needs Node";
  if (specifier.startsWith("node:")) return undefined;
  const dependency = packageOf(specifier);
  if (dependency.startsWith("@dive/")) {
    if (!LAYERS[name]?.includes(dependency.slice("@dive/".length))) return "is not a layer above";
    if (!publicEntries.has(specifier)) return "is not a public entry point";
  }
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies };
  return dependency in declared ? undefined : "is not a declared dependency";
}

/** Each breach of the rules in one package, in words. */
export function layerFaults(entry, publicEntries) {
  const source = join(entry.folder, "src");
  const files = existsSync(source) ? readdirSync(source, { recursive: true }) : [];
  return files
    .filter((file) => file.endsWith(".ts") && !isTestCode(file))
    .map((file) => join(source, file))
    .flatMap((file) => {
      const text = readFileSync(file, "utf8");
      const faults = ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => {
        const fault = importFault(fileName, file, entry, publicEntries);
        return fault ? [`${fileName} ${fault}`] : [];
      });
      const mayUseNode = entry.name === "cli" || relative(source, file).startsWith(`node${sep}`);
      if (!mayUseNode && usesNodeGlobal(ts.createSourceFile(file, text, ts.ScriptTarget.Latest))) {
        faults.push("uses a global of Node");
      }
      return faults.map((fault) => `${entry.name}/${relative(source, file)}: ${fault}`);
    });
}
