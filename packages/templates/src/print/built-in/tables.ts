import { fact, frame } from "./frame.js";

export function table(): string {
  const rules = `  table { font-size: 0.88em; }
  tbody tr:nth-child(even) { background: var(--tint); }
  .when { white-space: nowrap; }
  .site { font-weight: bold; }`;
  const body = `<h1>{{ title|default:"Logbook" }}</h1>
<table>
<thead>
  <tr><th class="number">No.</th><th>Date</th><th class="number">Start</th><th>Site</th><th class="number">Depth</th><th class="number">Time</th><th class="number">Water</th><th>Gas</th><th>Buddy</th></tr>
</thead>
<tbody>
{% for dive in dives %}
  <tr class="dontbreak">
    <td class="number">{{ dive.number }}</td>
    <td class="when">{{ dive.longDate }}</td>
    <td class="number">{{ dive.time }}</td>
    <td class="site">{{ dive.location }}</td>
    <td class="number">{{ dive.depth }}</td>
    <td class="number">{{ dive.duration }}</td>
    <td class="number">{{ dive.waterTemp }}</td>
    <td>{{ dive.mixes }}</td>
    <td>{{ dive.buddy }}</td>
  </tr>
{% endfor %}
</tbody>
</table>`;
  return frame(0, "Logbook", rules, body);
}

function statisticsRow(heading: string, year: string, bar: string): string {
  const cell = (name: string) => `<td class="number">{{ ${year}.${name} }}</td>`;
  const temperature = (name: string) => `<td class="number">{% firstof ${year}.${name} %}</td>`;
  return `  <tr class="dontbreak">
    <td>${heading}</td>${cell("dives")}<td class="bar">${bar}</td>
    ${["total_time", "avg_time", "longest_time"].map(cell).join("")}
    ${["avg_depth", "max_depth", "avg_sac"].map(cell).join("")}
    ${["min_temp", "max_temp"].map(temperature).join("")}
  </tr>`;
}

export function statistics(): string {
  const rules = `  .figures { margin: 1em 0 2em; }
  .figures dd { font-size: 1.7em; }
  table { font-size: 0.92em; }
  td { padding-block: 0.55em; vertical-align: middle; }
  th small { display: block; font-size: 1em; letter-spacing: 0; text-transform: none; }
  td:first-child, .total { font-weight: bold; }
  .total { background: var(--tint); }
  .bar { width: 14%; }
  .bar div { height: 0.9em; min-width: 0.2em; border-radius: 0.15em; background: var(--label); }`;
  const heading = (name: string, unit: string) => `<th class="number">${name}<small>${unit}</small></th>`;
  const body = `<h1>{{ title|default:"Dive statistics" }}</h1>
<dl class="figures">
    <div><dt>Dives</dt><dd>{{ total.dives }}</dd></div>
${fact("Time under water", "total.total_time")}
${fact("Deepest", "total.max_depth", "{{ units.depth }}")}
${fact("Coldest", "total.min_temp")}
${fact("Mean SAC", "total.avg_sac", "{{ units.volume }}/min")}
</dl>
<table>
<thead>
  <tr>
    <th>Year</th><th class="number">Dives</th><th></th>
    ${heading("Time", "total")}${heading("Time", "mean")}${heading("Time", "longest")}
    ${heading("Depth", "mean, {{ units.depth }}")}${heading("Depth", "max, {{ units.depth }}")}${heading("SAC", "{{ units.volume }}/min")}
    ${heading("Water", "coldest")}${heading("Water", "warmest")}
  </tr>
</thead>
<tbody>
{% for year in years %}
${statisticsRow('{{ year.year|default:"No date" }}', "year", '<div style="width: {{ year.share }}%"></div>')}
{% endfor %}
</tbody>
<tbody class="total">
${statisticsRow("All", "total", "")}
</tbody>
</table>`;
  return frame(0, "Dive statistics", rules, body);
}
