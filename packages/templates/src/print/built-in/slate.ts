import { fact, frame } from "./frame.js";

export function slate(): string {
  const rules = `  .figures, .diveProfile, .warnings { margin-bottom: 1.2em; }
  .diveProfile { height: calc(0.24 * var(--page)); }
  .warnings { padding: 0.6em 0.8em 0.6em 2em; border: var(--rule); border-left-width: 0.5em; font-weight: bold; }
  .columns { display: grid; grid-template-columns: 3fr 2fr; gap: 2.2em; align-items: start; }
  .schedule td { padding-block: 0.2em; font-size: 1.15em; }
  .schedule td:first-child { text-transform: capitalize; }
  .schedule :is(.stop, .switch, .oxygen-break, .safety-stop) { background: var(--tint); font-weight: bold; }
  caption { caption-side: bottom; padding-top: 0.5em; font-size: 0.85em; text-align: left; }
  .settings { display: grid; gap: 0.6em; margin-top: 1.4em; }`;
  const body = `<h1>{{ title|default:"Dive plan" }}</h1>
<dl class="figures">
${fact("Max depth", "plan.depth")}
${fact("Runtime", "plan.runtime")}
    <div><dt>Stops</dt><dd>{{ plan.stopTime|default:"None" }}</dd></div>
${fact("CNS", "plan.cns")}
${fact("OTU", "plan.otu")}
</dl>
{% if plan.warnings %}<ul class="warnings">{% for warning in plan.warnings %}<li>{{ warning }}</li>{% endfor %}</ul>{% endif %}
{% if plan.hasProfile %}<div class="diveProfile" id="dive_{{ plan.id }}"></div>{% endif %}
<div class="columns">
  <table class="schedule">
    <thead><tr><th></th><th class="number">Depth</th><th class="number">Min:sec</th><th class="number">Runtime</th><th>Gas</th></tr></thead>
    {% for row in plan.segments %}{% if not row.betweenStops %}
    <tr class="dontbreak {{ row.kind|slugify }}">
      <td>{{ row.label }}</td>
      <td class="number">{{ row.depth }}</td>
      <td class="number">{{ row.time }}</td>
      <td class="number">{{ row.runtime }}</td>
      <td>{% ifchanged row.gas row.setpoint %}<b>{{ row.gas }}{% if row.setpoint %} SP&nbsp;{{ row.setpoint }}{% endif %}</b>{% endifchanged %}</td>
    </tr>
    {% endif %}{% endfor %}
    <caption>Runtime is at the end of each row, and includes the ascents between stops.</caption>
  </table>
  <div>
    {% if plan.tanks %}<table class="dontbreak">
      <tr><th>Gas</th><th class="number">Needed</th><th class="number">Start</th><th class="number">End</th></tr>
      {% for tank in plan.tanks %}
      <tr><td><b>{{ tank.gas }}</b></td><td class="number">{{ tank.used }}</td><td class="number">{{ tank.startPressure }}</td><td class="number">{{ tank.endPressure }}</td></tr>
      {% endfor %}
    </table>{% endif %}
    <dl class="settings">{% for name, value in plan.details %}<div><dt>{{ name }}</dt><dd>{{ value }}</dd></div>{% endfor %}</dl>
  </div>
</div>`;
  return frame(0, "Dive plan", rules, body);
}
