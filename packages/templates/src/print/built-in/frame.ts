/**
 * Wraps a built-in template's rules and body in what they all share. Each stays one whole file, so
 * that an exported copy can be edited alone.
 */
export function frame(divesPerPage: number, title: string, rules: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<title>{{ title|default:"${title}" }}</title>
<style>
  html {
    --unit: 1vmin;
    --page: 100vh;
    --accent: {{ template_options.color2 }};
    --tint: {{ template_options.color3 }};
    /* Mixed with the border colour, so that a pale palette stays legible. */
    --label: color-mix(in srgb, {{ template_options.color4 }} 70%, {{ template_options.color6 }});
    --ink: color-mix(in srgb, {{ template_options.color5 }} 45%, {{ template_options.color6 }});
    --rule: {{ template_options.borderwidth }}px solid {{ template_options.color6 }};
    --hairline: {{ template_options.borderwidth }}px solid var(--accent);
    background: {{ template_options.color1 }};
  }
  * { box-sizing: border-box; margin: 0; min-width: 0; }
  body {
    color: var(--ink);
    font-family: {{ template_options.font }};
    font-size: calc({{ template_options.font_size }} * 1.7 * var(--unit));
    line-height: calc({{ template_options.line_spacing }} * 1.3);
    overflow-wrap: break-word;
  }
  @media screen {
    html { --unit: min({{ print_options.landscape|yesno:"0.63,0.92" }}vw, 0.5rem); --page: calc({{ print_options.landscape|yesno:"100,146" }} * var(--unit)); }
    body { width: calc({{ print_options.landscape|yesno:"146,100" }} * var(--unit)); margin: 2em auto; }
  }
  h1 { font-size: 1.9em; line-height: 1.2; padding-bottom: 0.3em; margin-bottom: 0.5em; border-bottom: var(--rule); }
  dt, th { color: var(--label); font-size: 0.78em; font-weight: normal; letter-spacing: 0.05em; text-transform: uppercase; }
  .figures { display: flex; flex-wrap: wrap; gap: 0.5em; }
  .figures > div { flex: 1 1 auto; padding: 0.5em 0.7em; border-radius: 0.35em; background: var(--tint); }
  .figures dd { font-size: 1.35em; font-weight: bold; line-height: 1.2; white-space: nowrap; }
  table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th, td { padding: 0.35em calc(0.8 * var(--unit)); text-align: left; }
  th { border-bottom: var(--rule); vertical-align: bottom; }
  td { border-bottom: var(--hairline); vertical-align: top; }
  .number { text-align: right; white-space: nowrap; }
${rules}
</style>
</head>
<body data-numberofdives="${divesPerPage}">
${body}
</body>
</html>
`;
}

/** A labelled value that is left out when it is unknown. */
export function fact(name: string, variable: string, suffix = ""): string {
  return `    {% if ${variable} %}<div><dt>${name}</dt><dd>{{ ${variable} }}${suffix}</dd></div>{% endif %}`;
}
