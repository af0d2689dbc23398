// Builds the API reference with typedoc. Any warning fails it.
import { relative, resolve } from "node:path";
import { Application, Converter, ReflectionKind } from "typedoc";
import { listEntries, listPackages } from "../workspace/packages.mjs";
import { root } from "../workspace/processes.mjs";
import { documentUddfElements } from "./uddf-elements.mjs";

/** Helpers of mapped types. They resolve away, so no user has to name them. */
const NEVER_SEEN = { "@dive/uddf": ["KeyWithoutNote", "PropertyName", "ValueOf"] };

const entries = listPackages().flatMap(listEntries);
const app = await Application.bootstrap({
  entryPoints: entries.map(({ source }) => source.replaceAll("\\", "/")),
});

// A module goes by the name that users import, not by the path of its source.
app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
  if (!reflection.kindOf(ReflectionKind.Module)) return;
  const path = resolve(context.getSymbolFromReflection(reflection).declarations[0].fileName);
  reflection.name = entries.find(({ source }) => source === path).specifier;
});

app.converter.on(Converter.EVENT_CREATE_PARAMETER, (_, parameter) => {
  if (parameter.name === "__namedParameters") parameter.name = "options";
});

app.converter.on(Converter.EVENT_RESOLVE_BEGIN, documentUddfElements);

const project = await app.convert();
if (project) {
  // typedoc checks only the names of the project's own package, so each library takes that place in turn.
  for (const { manifest } of listPackages()) {
    project.packageName = manifest.name;
    app.options.setValue("intentionallyNotExported", NEVER_SEEN[manifest.name] ?? []);
    app.validate(project);
  }
  await app.generateOutputs(project);
}
if (!project || app.logger.hasErrors() || app.logger.hasWarnings()) process.exit(1);
console.log(`Open ${relative(root, app.options.getValue("out"))}/index.html`);
