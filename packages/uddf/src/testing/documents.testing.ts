import fc from "fast-check";
import type { Member, Rules } from "../schema/rules.js";
import { toXmlCharacters } from "../xml/characters.js";
import { anyText } from "./dives.testing.js";

const text = anyText.map(toXmlCharacters);
const number = fc.oneof(
  fc.integer({ min: -1e6, max: 1e9 }).map((thousandths) => thousandths / 1000),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
);

function anyValue(member: Member): fc.Arbitrary<unknown> {
  if (member.rules) return anyElement(member.rules);
  if (member.kind === "instruction") return fc.constant('{"v":1}');
  if (member.numeric) return number;
  return member.role === "value" ? text.filter((value) => value !== "") : text;
}

/** Any data that the rules describe. */
export function anyElement(rules: Rules): fc.Arbitrary<Record<string, unknown>> {
  const model = [...rules.members.values()].map((member) => {
    const value = anyValue(member);
    return [member.name, member.list ? fc.array(value, { minLength: 1, maxLength: 2 }) : value] as const;
  });
  return fc.record(Object.fromEntries(model), { requiredKeys: [], noNullPrototype: true });
}

const NUMBERS = [
  "",
  " ",
  "0",
  "-0",
  "007",
  "1.",
  ".5",
  "-.",
  "+1",
  "1.999E+07",
  "1e999",
  "12,5",
  " 3 ",
  "1.2.3",
  "deep",
  "&#49;",
  "0.1234567890123456789",
  "12345678901234567890",
  "1<!--c-->2",
  "<![CDATA[4]]>",
];
const WORDS = ["", "T1", "T12", " a ", "é", "a&amp;b", "a\tb", "a>b", "🐙"];

const spelling = fc.oneof({ arbitrary: number.map(String), weight: 6 }, fc.constantFrom(...NUMBERS));
const space = fc.constantFrom("", "", " ", "\r\n\t");

function anyMarkup({ name, rules, numeric }: Member): fc.Arbitrary<string> {
  const anySpelling = (isNumber: boolean | undefined) => (isNumber ? spelling : fc.constantFrom(...WORDS));
  const attributes = [...(rules?.members.values() ?? [])]
    .filter(({ role }) => role === "attribute")
    .map((member) =>
      fc.option(
        anySpelling(member.numeric)
          .filter((value) => !value.includes("<"))
          .map((value) => ` ${member.name}="${value}"`),
        { nil: "" },
      ),
    );
  const content =
    rules && !rules.value ? fc.constantFrom("", "", " ") : anySpelling(numeric || rules?.value?.numeric);
  const odd = fc.oneof({ arbitrary: fc.constant(""), weight: 12 }, fc.constantFrom(" ", " unit='m'"));
  return fc.tuple(fc.tuple(...attributes), odd, content, fc.boolean()).map(([known, other, value, short]) => {
    const start = `<${name}${known.join("")}${other}`;
    return value === "" && short ? `${start}/>` : `${start}>${value}</${name}>`;
  });
}

/** Well-formed `<waypoint>` elements, ordinary and odd. */
export function anyWaypointText(rules: Rules): fc.Arbitrary<string> {
  const known = fc.oneof(...[...rules.members.values()].map(anyMarkup));
  const child = fc.oneof(
    { arbitrary: known, weight: 20 },
    fc.constantFrom("<depths>1</depths>", "<cnsx/>", "<!--c-->", "text"),
  );
  return fc
    .array(fc.tuple(space, child), { maxLength: 5 })
    .map((children) => `<waypoint>${children.flat().join("")}</waypoint>`);
}
