// A package's .d.ts files. tsup's own way takes several times as long, as it checks the types again and again.
import { dirname, resolve } from "node:path";
import ts from "typescript";

function compilerOptions(): ts.CompilerOptions {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  return {
    ...ts.parseJsonConfigFileContent(config, ts.sys, process.cwd()).options,
    // `npm run lint` checks the types.
    noCheck: true,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    // The other packages are read from their declarations, which are built first.
    paths: undefined,
    rootDir: resolve("src"),
    outDir: resolve("dist"),
  };
}

/** Declares these entry points of the package in the current folder, and the files that their types need. */
export function writeDeclarations(entries: readonly string[]): void {
  const options = compilerOptions();
  // Comments are copied without being parsed.
  const host = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const sources = new Set(entries.map((entry) => resolve(entry)));
  const program = ts.createProgram([...sources], options, host);
  for (const source of sources) {
    const { diagnostics } = program.emit(program.getSourceFile(source), (path, text) => {
      ts.sys.writeFile(path, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith(".")) sources.add(resolve(dirname(source), fileName.replace(/\.js$/, ".ts")));
      }
    });
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
  }
}
