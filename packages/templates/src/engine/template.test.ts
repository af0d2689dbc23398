import { isDiveError } from "@dive/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileTemplate, Markup, renderTemplate } from "../index.js";

function failure(source, data = {}, options = {}) {
  try {
    return renderTemplate(source, data, options);
  } catch (error) {
    return error;
  }
}

test("a compiled template starts afresh at each rendering", () => {
  const template = compileTemplate("{% cycle 'a' 'b' %}{% ifchanged %}{{ n }}{% endifchanged %}");
  expect([template.render({ n: 1 }), template.render({ n: 1 })]).toEqual(["a1", "a1"]);
});

test("escaped text reads back as it was", () => {
  const entities = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
  fc.assert(
    fc.property(fc.string(), (text) => {
      const html = renderTemplate("{{ text }}", { text });
      expect(html).not.toMatch(/[<>"']/);
      expect(html.replace(/&(#?\w+);/g, (_, name) => entities[name])).toBe(text);
    }),
  );
});

describe("errors", () => {
  test.each([
    ["a\r\n  {{ site|shout }}", 'log.html:2:3: unknown filter "shout"'],
    [
      "\n\n {% for d in dives %}\n{{ d }}",
      'log.html:3:2: "{% for d in dives %}" is not closed; expected {% endfor %}',
    ],
    ["{% if a %}\n{% elif a b %}{% endif %}", "log.html:2:1: expected a comparison"],
    ["{% if a %}{{ b }}{% endfor %}{% endif %}", 'log.html:1:18: "endfor" has no tag to belong to'],
    ['{# c #} {% include "gone" %}', 'log.html:1:9: there is no template "gone" to include'],
    ['{% include "row" %}', 'row:2:1: unknown tag "oops"'],
    ['{% now "yyyy" %}', "log.html:1:1: the template needs the present time"],
    ["{% range 1 5 0 %}{% endrange %}", "log.html:1:1: the step of a range may not be 0"],
  ])("%j is reported as %s", (source, message) => {
    const error = failure(source, {}, { name: "log.html", partials: { row: "\n{% oops %}" } });
    expect(error.message).toContain(message);
    expect(error.message).toContain(`:${error.line}:${error.column}:`);
  });

  test("any jumble of tags renders or gives a DiveError, and in lenient mode it renders", () => {
    const piece = fc.constantFrom(
      ...'{{ }} {% %} {# #} | : , " . 3 a in as'.split(" "),
      ..."for a in a;endfor;if a;elif;else;endif;block b;endblock;empty;with a=1;endwith;cycle a;comment;extends a;include a"
        .split(";")
        .map((tag) => `{% ${tag} %}`),
      " ",
      "\n",
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 25 }), (pieces) => {
        const strict = failure(pieces.join(""), { a: [1, 2] });
        expect(typeof strict === "string" || isDiveError(strict)).toBe(true);
        expect(failure(pieces.join(""), { a: [1, 2] }, { lenient: true })).toBeTypeOf("string");
      }),
      { numRuns: 1000 },
    );
  });
});

describe("lenient mode", () => {
  test.each([
    ["{{ n|shout|add:1 }}", "8"],
    ["{% block rows %}{{ n }}", "7"],
    ["{% block a %}1{% endblock %}{% block a %}2{% endblock b %}{% endblock %}", "12"],
    ["{% block a %}{% for i in list %}{{ i }}{% endblock %};{% endfor %}", "1;2;"],
    ["{% for i in list %}{% if i == 2 %}{{ i }}{% endfor %}!", "2!"],
    ["{{ n + 1 }}{% shout %}", "{{ n + 1 }}"],
    ['a{% include "gone" %}b', "ab"],
  ])("%s gives %j and a warning", (source, expected) => {
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning.message);
    expect(renderTemplate(source, { n: 7, list: [1, 2] }, { lenient: true, onWarning })).toBe(expected);
    expect(warnings[0]).toMatch(/^template:1:\d+: /);
    expect(failure(source).name).toBe("DiveError");
  });

  test("a variable may run over a line's end", () => {
    expect(renderTemplate("{{ a.b\n}}", { a: { b: 1 } }, { lenient: true })).toBe("1");
  });
});

describe("extensions", () => {
  test("a custom filter gets plain values, and its result is escaped unless it is Markup", () => {
    const filters = {
      tag: (value, name) => `<${name}>${value}`,
      bold: (value) => new Markup(`<b>${Markup.escape(value)}</b>`),
    };
    expect(renderTemplate("{{ 'a'|tag:'i' }}{{ '<'|bold }}", {}, { filters })).toBe("&lt;i&gt;a<b>&lt;</b>");
  });

  test("a custom tag can render its body with variables of its own", () => {
    const tags = {
      twice: { block: true, render: ([n], body) => new Markup(`${body({ n })}${body({ n: n + 1 })}`) },
    };
    expect(renderTemplate("{% twice 3 %}<{{ n }}>{% endtwice %}{{ n }}", {}, { tags })).toBe("<3><4>");
  });

  test("a custom filter that throws is named, with its place", () => {
    const filters = { parse: (value) => JSON.parse(value) };
    expect(failure(" {{ 'x'|parse }}", {}, { filters })).toMatchObject({
      code: "plugin",
      column: 2,
      cause: { name: "SyntaxError" },
    });
  });
});

describe("a stranger's template", () => {
  test.each([
    "constructor",
    "toString",
    "dive.constructor.name",
    "dive.hidden",
    "list.map",
    "list.length",
    "text.constructor",
    "call",
    "call.name",
    "'a'.html",
    "markup.html",
    "globalThis",
  ])("finds nothing at %s", (path) => {
    const data = {
      dive: Object.create({ hidden: 1 }),
      list: [1],
      text: "a",
      call: () => "called",
      markup: new Markup("a"),
    };
    expect(renderTemplate(`{% firstof ${path} %}`, data, { lenient: true })).toBe("");
  });

  test.each(["{{ a.__proto__ }}", "{{ a|constructor }}", "{% toString %}", '{% include "constructor" %}'])(
    "is refused for %s",
    (source) => {
      expect(failure(source, {}, { partials: {}, filters: {}, tags: {} }).name).toBe("DiveError");
    },
  );

  const doubling = `{% with a="x" %}${"{% with a=a|add:a %}".repeat(40)}{{ a }}${"{% endwith %}".repeat(41)}`;
  test.each([
    ["a huge range", "{% range 9999999999 %}{% endrange %}"],
    ["nested ranges", "{% range 99999 %}{% range 99999 %}{% endrange %}{% endrange %}"],
    ["including itself", '{% include "self" %}'],
    ["extending itself", '{% extends "heir" %}'],
    ["deep nesting", "{% if 1 %}".repeat(20_000)],
    ["a doubling text", doubling],
    ["a huge padding", "{{ 1|ljust:999999999 }}"],
    ["a text too long to take apart", '{{ 1|ljust:70000000|slice:"::-1" }}'],
    ["a huge join", "{% with a=1|ljust:99999 %}{{ a|join:a }}{% endwith %}"],
    ["endless output", `{% range 999999 %}${"x".repeat(1000)}{% endrange %}`],
    ["a heap of faults", "{{}}".repeat(1_000_000)],
    ["a huge source", "x".repeat(5_000_001)],
  ])("meets a limit with %s", (_, source) => {
    const partials = { self: '{% include "self" %}', heir: '{% extends "heir" %}' };
    expect(failure(source, {}, { partials, lenient: true }).code).toBe("limit");
  });

  test.each([
    "{% range long %}{% endrange %}",
    "{% widthratio long 1 1 %}",
    "{% now long %}",
    "{% include long %}",
    "{{ long }}",
    `{% if no %}${"{% elif no %}".repeat(2000)}{% endif %}`,
  ])("pays for all the work of %#", (source) => {
    const options = { lenient: true, partials: () => "", limits: { steps: 1000 } };
    expect(failure(source, { long: " ".repeat(10_000) }, options).code).toBe("limit");
  });

  test.each([
    ["", "more than 1000 templates"],
    ["x".repeat(1_000_000), "with what it includes"],
  ])("cannot include one file under endless names (%#)", (text, message) => {
    const source = "{% range 2000 as n %}{% if n %}{% include n %}{% endif %}{% endrange %}";
    expect(failure(source, {}, { partials: () => text }).message).toContain(message);
  });

  test("may count the dives on each dive's page, however many there are", () => {
    const dives = new Array(10_000).fill({});
    expect(renderTemplate("{% for d in dives %}{{ dives|length }}{% endfor %}", { dives })).toHaveLength(
      50_000,
    );
  });

  test("limits can be lowered", () => {
    expect(failure("{% range 11 %}x{% endrange %}", {}, { limits: { output: 10 } }).message).toContain(
      "longer than 10",
    );
  });

  test("a million unclosed braces are text", () => {
    const source = "{{ {% {#".repeat(300_000);
    expect(renderTemplate(source, {}, { lenient: true }) === source).toBe(true);
  });
});
