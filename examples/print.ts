// Prints a logbook with a built-in template, and with one of your own.
import { readFile, writeFile } from "node:fs/promises";
import { readLogbook } from "@dive/logbook";
import { printLogbook } from "@dive/templates/print";

// Any supported format will do: it is told by the content.
const { dives } = await readLogbook(await readFile(new URL("data/red-sea.uddf", import.meta.url)));

// One self-contained page. `htmlToPdf` of @dive/templates/node makes a PDF of it.
const logbook = printLogbook(dives, { template: "two-dives", palette: "blue", title: "Red Sea" });
await writeFile("logbook.html", logbook.html);

// The language and the variables are those of Subsurface's printing templates.
const source = `<body data-numberofdives="0"><ol>
{% for dive in dives %}  <li>{{ dive.location }}: {{ dive.depth }}</li>
{% endfor %}</ol></body>`;
const list = printLogbook(dives, { template: { name: "List", source }, units: "imperial" });
await writeFile("list.html", list.html);

for (const { message } of [...logbook.warnings, ...list.warnings]) console.error(message);
console.log(`Wrote ${dives.length} dives to logbook.html and list.html`);
