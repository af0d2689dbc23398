import { fact, frame } from "./frame.js";

const DIVE_RULES = `  .dive { display: flex; flex-direction: column; gap: 0.8em; }
  .dive > * { flex: none; }
  header { display: flex; align-items: center; gap: 0.8em; padding-bottom: 0.55em; border-bottom: var(--rule); }
  header .badge { flex: none; padding: 0.25em 0.5em; border-radius: 0.25em; background: var(--ink); color: {{ template_options.color1 }}; font-size: 1.55em; font-weight: bold; line-height: 1.2; }
  header div { flex: 1; }
  header h2 { font-size: 1.55em; line-height: 1.2; }
  header p { color: var(--label); }
  .stars { flex: none; font-size: 1.3em; white-space: nowrap; }
  .details { display: flex; flex-wrap: wrap; gap: 0.5em 2.2em; }
  .notes { padding-left: 0.8em; border-left: 0.25em solid var(--accent); }`;

/** For layouts with a fixed room for each dive: what is too long ends in an ellipsis. */
function clamped(selector: string, lines: number): string {
  const count = `round(down, max(1, ${lines} / {{ template_options.line_spacing }} / {{ template_options.font_size }} / {{ template_options.font_size }}), 1)`;
  return `  ${selector} { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: ${lines}; -webkit-line-clamp: ${count}; overflow: hidden; }`;
}

const HEADER = `  <header>
    {% if dive.number or dive.number == 0 %}<span class="badge">{{ dive.number }}</span>{% endif %}
    <div>
      <h2>{% firstof dive.location dive.longDate "Dive" %}{% if dive.location and dive.country %}, {{ dive.country }}{% endif %}</h2>
      <p>{% if dive.location and dive.date %}{{ dive.longDate }} · {% endif %}{{ dive.time }}{% if dive.trip %} · {{ dive.trip }}{% endif %}</p>
    </div>
    {% if dive.rating %}<span class="stars">{% range 5 as star %}{% if star < dive.rating %}★{% else %}☆{% endif %}{% endrange %}</span>{% endif %}
  </header>`;

const PROFILE = `  {% if dive.hasProfile %}<div class="diveProfile" id="dive_{{ dive.id }}"></div>{% endif %}`;
const NOTES = `  {% if dive.notes %}<p class="notes">{{ dive.notes }}</p>{% endif %}`;

const CYLINDERS = `  {% if dive.cylinderObjects %}<table class="dontbreak">
    <tr><th>Gas</th><th>Cylinder</th><th class="number">Size</th><th class="number">Start</th><th class="number">End</th></tr>
    {% for cylinder in dive.cylinderObjects %}{% if cylinder.used or cylinder.size %}
    <tr><td>{{ cylinder.gasMix }}</td><td>{{ cylinder.description }}</td><td class="number">{{ cylinder.size }}</td><td class="number">{{ cylinder.startPressure }}</td><td class="number">{{ cylinder.endPressure }}</td></tr>
    {% endif %}{% endfor %}
  </table>{% endif %}`;

const FACTS = {
  depth: ["Max depth", "dive.depth"],
  duration: ["Time", "dive.duration"],
  meanDepth: ["Mean depth", "dive.meandepth"],
  water: ["Water", "dive.waterTemp"],
  sac: ["SAC", "dive.sac", "/min"],
  cns: ["CNS", "dive.loggedCns", "%"],
  gas: ["Gas", "dive.mixes"],
  buddy: ["Buddy", "dive.buddy"],
  guide: ["Guide", "dive.divemaster"],
  suit: ["Suit", "dive.suit"],
  weight: ["Weight", "dive.sumWeight"],
  air: ["Air", "dive.airTemp"],
  visibility: ["Visibility", "dive.visibilityDistance"],
  mode: ["Mode", "dive.mode"],
  computer: ["Computer", "dive.computer"],
  position: ["Position", "dive.gps_decimal"],
  tags: ["Tags", "dive.tags"],
} satisfies Record<string, [name: string, variable: string, suffix?: string]>;

function facts(className: string, keys: readonly (keyof typeof FACTS)[]): string {
  const lines = keys.map((key) => {
    const [name = "", variable = "", suffix] = FACTS[key];
    return fact(name, variable, suffix);
  });
  return `  <dl class="${className}">\n${lines.join("\n")}\n  </dl>`;
}

const figures = () => facts("figures", ["depth", "duration", "meanDepth", "water", "sac", "cns"]);

function eachDive(parts: readonly string[]): string {
  return `{% for dive in dives %}\n<article class="dive">\n${parts.join("\n")}\n</article>\n{% endfor %}`;
}

/** Notes that outgrow the page go on over the next. */
export function oneDive(): string {
  const rules = `${DIVE_RULES}
  body { font-size: calc({{ template_options.font_size }} * 1.85 * var(--unit)); }
  .dive { gap: 1.2em; }
  .diveProfile { height: calc(0.42 * var(--page)); }
  @media screen { .dive { margin-bottom: 5em; } }`;
  const details = facts("details", [
    "buddy",
    "guide",
    "suit",
    "weight",
    "air",
    "visibility",
    "mode",
    "computer",
    "position",
    "tags",
  ]);
  return frame(1, "Logbook", rules, eachDive([HEADER, figures(), PROFILE, details, CYLINDERS, NOTES]));
}

export function twoDives(): string {
  const rules = `${DIVE_RULES}
  {% if print_options.landscape %}body { display: grid; grid-template-columns: 1fr 1fr; column-gap: 2.5em; }{% endif %}
  .dive { height: calc({{ print_options.landscape|yesno:"0.998,0.499" }} * var(--page)); padding-bottom: 2em; overflow: hidden; break-inside: avoid; }
  .dive .diveProfile { flex: 1; min-height: 25%; max-height: calc(55 * var(--unit)); aspect-ratio: auto; }
${clamped(".notes", 7)}
${clamped("h2, header p, .details dd", 1)}`;
  const details = facts("details", ["gas", "buddy", "guide", "suit", "weight", "tags"]);
  return frame(2, "Logbook", rules, eachDive([HEADER, figures(), PROFILE, details, NOTES]));
}

export function sixDives(): string {
  const rules = `${DIVE_RULES}
  body { display: grid; grid-template-columns: repeat({{ print_options.landscape|yesno:"3,2" }}, 1fr); column-gap: 2.5em; font-size: calc({{ template_options.font_size }} * 1.35 * var(--unit)); }
  .dive { gap: 0.55em; height: calc({{ print_options.landscape|yesno:"0.499,0.333" }} * var(--page)); padding-bottom: 2em; overflow: hidden; break-inside: avoid; }
  .dive .diveProfile { flex: 1; min-height: 25%; aspect-ratio: auto; }
  .figures dd { font-size: 1.15em; }
  .details { flex-wrap: nowrap; }
${clamped(".notes", 4)}
${clamped("h2, header p, .details dd", 1)}`;
  const parts = [HEADER, facts("figures", ["depth", "duration", "water", "sac"]), PROFILE];
  return frame(6, "Logbook", rules, eachDive([...parts, facts("details", ["gas", "buddy", "guide"]), NOTES]));
}

/** Each dive takes the room that it needs, with all of its notes. */
export function flow(): string {
  const rules = `${DIVE_RULES}
  body { font-size: calc({{ template_options.font_size }} * 1.55 * var(--unit)); }
  .dive { margin-bottom: 2.4em; }
  .summary { display: grid; grid-template-columns: 2fr 3fr; gap: 0.8em 1.2em; align-items: start; }
  header, .details:last-child { grid-column: 1 / -1; }
  .details { gap: 0.6em 0.8em; padding: 0.7em; border-radius: 0.35em; background: var(--tint); }
  .details div { min-width: 30%; }
  .details dd { font-weight: bold; }
  .diveProfile { aspect-ratio: 2.3; }`;
  const details = facts("details", [
    "depth",
    "duration",
    "meanDepth",
    "water",
    "sac",
    "gas",
    "buddy",
    "guide",
    "suit",
    "weight",
    "tags",
  ]);
  const summary = ['  <div class="summary dontbreak">', HEADER, details, PROFILE, "  </div>"];
  return frame(0, "Logbook", rules, eachDive([...summary, NOTES]));
}
