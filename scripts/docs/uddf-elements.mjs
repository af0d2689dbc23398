// UDDF's element types are derived from schema tables. Left alone, typedoc would show the tables' notation, so
// this gives each property its plain type, and a comment with its unit.
import {
  ArrayType,
  Comment,
  DeclarationReflection,
  ReferenceType,
  ReflectionFlag,
  ReflectionKind,
  ReflectionType,
  UnknownType,
} from "typedoc";
import ts from "typescript";

const MEANINGS = {
  integer: "a whole number",
  count: "a whole number",
  depth: "in metres",
  seconds: "in seconds",
  kelvin: "in kelvin",
  pascal: "in pascal",
  partialPressure: "in pascal",
  volume: "in cubic metres",
  fraction: "from 0 to 1",
  latitude: "in degrees north",
  longitude: "in degrees east",
  datetime: "as an ISO 8601 date and time",
  ref: "the id of another element",
};

/** The units that the library reads for plain numbers, by name. */
const UNITS = {
  cns: "in percent, though some programs write a fraction",
  density: "in kg/m³",
  heading: "in degrees",
  heartrate: "in beats per second",
  pulserate: "in beats per second",
  leadquantity: "in kilograms",
};

/** A key's notation is explained in packages/uddf/src/schema/notation.ts. */
function describe(key, kind = "") {
  const [, sign, name, count, note] = /^([@#%]?)([^!*+ ]+)([!*+]?) ?(.*)$/.exec(key);
  const isList = count === "*" || count === "+";
  const subject =
    { "@": `The attribute \`${name}\``, "#": "The element's own text" }[sign] ??
    (isList ? `The \`<${name}>\` elements` : `The \`<${name}>\` element`);
  const meaning = kind === "number" ? UNITS[name] : MEANINGS[kind.split(":")[0]];
  const versions = note.replace(/extension|once/g, "").trim();
  const sentences = [
    kind === "instruction"
      ? "The text of a processing instruction"
      : [subject, meaning].filter(Boolean).join(", "),
    (count === "!" || count === "+") && "The schema requires it",
    versions.replace(/^./, (letter) => letter.toUpperCase()).replace(/\d/, "UDDF $&"),
    note.includes("extension") && (versions ? "Otherwise an extension" : "An extension of the schema"),
  ];
  return { name, text: `${sentences.filter(Boolean).join(". ")}.` };
}

/** Each `interface … extends ElementOf<typeof table>`, by its table. */
function findElements(context, checker) {
  const elements = new Map();
  for (const reflection of context.project.getReflectionsByKind(ReflectionKind.Interface)) {
    const [declaration] = context.getSymbolFromReflection(reflection).declarations;
    const base = declaration.heritageClauses?.[0].types[0];
    if (base?.expression.getText() !== "ElementOf") continue;
    const table = checker.getTypeFromTypeNode(base.typeArguments[0]);
    elements.set(table, { reflection, type: checker.getTypeAtLocation(declaration) });
  }
  return elements;
}

export function documentUddfElements(context) {
  const { project, programs } = context;
  const checker = programs[0].getTypeChecker();
  const elements = findElements(context, checker);

  function create(name, kind, parent) {
    const reflection = new DeclarationReflection(name, kind, parent);
    project.registerReflection(reflection, undefined, undefined);
    return reflection;
  }

  function plainType(type, kind, property) {
    if (checker.isArrayType(type))
      return new ArrayType(plainType(checker.getTypeArguments(type)[0], kind, property));
    if (kind.isStringLiteral() || checker.isTupleType(kind)) {
      return new UnknownType(
        checker.typeToString(
          type,
          undefined,
          ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias,
        ),
      );
    }
    const named = elements.get(kind)?.reflection;
    if (named) return ReferenceType.createResolvedReference(named.name, named, project);
    const literal = create("__type", ReflectionKind.TypeLiteral, property);
    addProperties(literal, type, kind);
    return new ReflectionType(literal);
  }

  function addProperties(owner, type, table) {
    for (const key of table.getProperties().filter(({ name }) => !name.startsWith("%"))) {
      const kind = checker.getTypeOfSymbol(key);
      const { name, text } = describe(key.name, kind.isStringLiteral() ? kind.value : undefined);
      const property = create(name, ReflectionKind.Property, owner);
      property.setFlag(ReflectionFlag.Optional);
      property.setFlag(ReflectionFlag.Readonly);
      property.comment = new Comment([{ kind: "text", text }]);
      property.type = plainType(
        checker.getNonNullableType(checker.getTypeOfSymbol(type.getProperty(name))),
        kind,
        property,
      );
      owner.addChild(property);
    }
  }

  for (const [table, { reflection, type }] of elements) {
    for (const child of reflection.children.filter(({ name }) => name !== "$xml"))
      project.removeReflection(child);
    for (const base of reflection.extendedTypes) project.removeTypeReflections(base);
    reflection.extendedTypes = undefined;
    addProperties(reflection, type, table);
  }
}
