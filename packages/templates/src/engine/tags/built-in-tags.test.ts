import { describe, expect, test } from "vitest";
import { renderTemplate } from "../../index.js";

const data = {
  site: "Reef <North>",
  depth: 18,
  below: -2,
  gases: ["air", "EAN50", "oxygen"],
  mix: { o2: 21, he: 35, _secret: 1 },
  dives: [
    { number: 1, trip: "Malta", tanks: ["S12", "S7"] },
    { number: 2, trip: "Malta", tanks: ["S12"] },
    { number: 3, trip: "Gozo", tanks: [] },
  ],
};
const partials = {
  page: "<{% block title %}Log{% endblock %}|{% block body %}{% block notes %}none{% endblock %}{% endblock %}>",
  club: '{% extends "page" %}{% block title %}Club {{ block.super }}{% endblock %}',
  row: "{% block title %}#{{ dive.number }}{% endblock %}",
};

describe.each([
  [
    "loops",
    [
      ["{% for g in gases reversed %}{{ forloop.revcounter }}{{ g }} {% endfor %}", "3oxygen 2EAN50 1air "],
      [
        "{% for g in gases %}{{ forloop.first }}/{{ forloop.last }} {% endfor %}",
        "true/false false/false false/true ",
      ],
      [
        "{% for d in dives %}{% for t in d.tanks %}{{ forloop.parentloop.counter }}{% empty %}-{% endfor %}{% endfor %}",
        "112-",
      ],
      ["{% for key, value in mix.items %}{{ key }}{{ value }}{% endfor %}", "o221he35"],
      ["{% for depth in gases %}{% endfor %}{{ depth }}", "18"],
      ['{% for c in "ab" %}{{ c }}.{% endfor %}', "a.b."],
      ["{% for d in dives %}{% for t in tanks %}{{ t }};{% endfor %}{% endfor %}", "S12;S7;S12;"],
      ["{% range 9 0 -3 as stop %}{{ stop }}{% endrange %}{% range below %}x{% endrange %}", "963"],
      [
        "{% for g in gases %}{% cycle site 'b' as c %}{% endfor %}{% cycle c %}",
        "Reef &lt;North&gt;bReef &lt;North&gt;b",
      ],
      ["{% for g in gases %}{% cycle odd,even %}{% endfor %}", "oddevenodd"],
      [
        "{% regroup dives by trip|upper as trips %}{% for t in trips %}{{ t.grouper }}{{ t.list.size }}{% endfor %}",
        "MALTA2GOZO1",
      ],
      [
        "{% for d in dives %}{% ifchanged d.trip %}{{ d.trip }}{% else %}+{% endifchanged %}{% endfor %}",
        "Malta+Gozo",
      ],
      [
        "{% for d in dives %}{% for t in d.tanks|slice:':1' %}{% ifchanged %}{{ t }}{% endifchanged %}{% endfor %}{% endfor %}",
        "S12S12",
      ],
    ],
  ],
  [
    "conditions",
    [
      ["{% if depth > 30 %}deep{% elif depth >= 18 %}medium{% else %}shallow{% endif %}", "medium"],
      ["{% if below %}negative is true{% endif %}", "negative is true"],
      ['{% if "air" not in gases or not depth == 18 and site %}a{% else %}b{% endif %}', "b"],
      ['{% if "air" < "nitrox" and "he" in mix and "North" in site %}a{% endif %}', "a"],
      ['{% if depth < "20" or missing < 1 or missing >= 1 %}a{% else %}no order{% endif %}', "no order"],
      [
        "{% ifequal depth 18 %}a{% endifequal %}{% ifnotequal depth 18 %}b{% else %}c{% endifnotequal %}",
        "ac",
      ],
    ],
  ],
  [
    "output",
    [
      ["{% firstof missing site %}", "Reef &lt;North&gt;"],
      [
        "{% autoescape off %}{{ site }}{{ site|escape }}{% endautoescape %}",
        "Reef <North>Reef &lt;North&gt;",
      ],
      [
        "{% with n=gases|length m=depth %}{{ n }}{{ m }}{% endwith %}{% with depth as d %}{{ d }}{% endwith %}{{ n }}",
        "31818",
      ],
      ["{% filter cut:'a'|upper %}<i>banana</i>{% endfilter %}", "<I>BNN</I>"],
      ["{% spaceless %} <a> x </a>\n<b></b> {% endspaceless %}", "<a> x </a><b></b>"],
      ["a{# one #}{% comment %}{% if %}{% endcomment %}{% load extras %}b", "ab"],
      ["{% widthratio depth 40 100 %}|{% widthratio depth 0 100 %}|", "45||"],
      ["{% templatetag openvariable %}", "{{"],
      ['{% now "d MMMM yyyy" %}', "3 May 2026"],
      ['{% media_finder "logo.png" %} {{ _("Depth") }}', "logo.png Depth"],
      ["{% with x=1 %}{% debug %}{% endwith %}", "below, depth, dives, gases, mix, site, x"],
      ["p {{{ depth }}} @media print{#a{top:0}}", "p {18} @media print{#a{top:0}}"],
    ],
  ],
  [
    "inheritance",
    [
      ['{% extends "club" %}{% block title %}Our {{ block.super }}{% endblock %}', "<Our Club Log|none>"],
      ['{% extends "club" %}{% block notes %}calm{% endblock notes %}', "<Club Log|calm>"],
      [
        '{% extends "page" %}{% block body %}[{% block notes %}{{ block.super }}!{% endblock %}]{% endblock %}',
        "<Log|[none!]>",
      ],
      [
        '{% extends "page" %}{% block title %}{% for dive in dives %}{% include "row" %}{% endfor %}{% endblock %}',
        "<#1#2#3|none>",
      ],
    ],
  ],
  [
    "what Subsurface accepts",
    [
      ["{{ site | safe }}", "Reef <North>"],
      [
        "{% for g in gases %}{% if forloop.counter| divisibleby: 2 %}{{ g }}{% endif %}{% endfor g %}",
        "EAN50",
      ],
      ["{% for g\n in gases %}.{% endfor %}", "..."],
    ],
  ],
])("%s", (_, cases) => {
  test.each(cases)("%s gives %j", (source, expected) => {
    expect(renderTemplate(source, data, { partials, now: "2026-05-03T15:08:41" })).toBe(expected);
  });
});
