import type { Dive, UnitSystem } from "@dive/core";
import { printLogbook, type TemplateStore } from "@dive/templates/print";
import { useMemo, useState } from "preact/hooks";
import { attempt } from "../controls/attempt.js";
import { Dialog } from "../controls/dialog.js";
import { Checkbox, choicesOf, Problem, Segments, Select } from "../controls/fields.js";
import { FileButton, saveFile } from "../controls/files.js";
import { Warnings } from "../controls/notices.js";
import { usePreference } from "../storage/use-preference.js";
import { counted } from "../wording.js";
import { printHtml } from "./print-html.js";
import { ColorControls, FIRST_STYLE, printStyleOf, StyleControls } from "./style-controls.js";
import { useTemplates } from "./use-templates.js";

interface PrintDialogProps {
  /** The whole logbook, newest first. */
  dives: readonly Dive[];
  selected: readonly Dive[];
  templates: TemplateStore;
  units: UnitSystem;
  onClose: () => void;
}

const PREVIEWED_DIVES = 12;
const FIRST_TEMPLATE = "two-dives";
const SUBJECTS = choicesOf(["Dive list", "Statistics"]);
const EDITORS = choicesOf(["Style", "Colours", "Source"]);

export function PrintDialog({ dives, selected, templates: store, units, onClose }: PrintDialogProps) {
  const templates = useTemplates(store, FIRST_TEMPLATE);
  const { template } = templates;
  const [subject, setSubject] = useState<(typeof SUBJECTS)[number]["value"]>("Dive list");
  const [editor, setEditor] = useState<(typeof EDITORS)[number]["value"]>("Style");
  const [isSelectionOnly, setSelectionOnly] = useState(selected.length > 1);
  const [color, setColor] = usePreference("print-color", true);
  const [style, setStyle] = usePreference("print-style", FIRST_STYLE);
  const [problem, setProblem] = useState<string>();
  const isStatistics = subject === "Statistics";
  const printed = isSelectionOnly && !isStatistics ? selected : dives;

  const layOut = (most?: number) =>
    printLogbook(dives.toReversed(), {
      ...printStyleOf(style),
      ...{ template, units, color, locale: navigator.language },
      selection: printed
        .toReversed()
        .slice(0, most)
        .map(({ id }) => id),
    });
  const preview = useMemo(
    () => template && attempt(() => layOut(PREVIEWED_DIVES)),
    [dives, printed, template?.source, units, color, style],
  );
  const output = (use: (html: string) => void) => () => setProblem(attempt(() => use(layOut().html)).error);

  // Each subject has its own built-in templates, and the slate is for plans.
  const names = templates.entries
    .filter(({ name, builtIn }) => !builtIn || (name !== "slate" && (name === "statistics") === isStatistics))
    .map(({ name }) => name);

  return (
    <Dialog title="Print" wide onClose={() => templates.mayDiscard() && onClose()}>
      <div class={editor === "Source" ? "split even" : "split"}>
        <div class="stack">
          <Segments
            label="What to print"
            choices={SUBJECTS}
            value={subject}
            onChange={async (chosen) => {
              if (await templates.choose(chosen === "Statistics" ? "statistics" : FIRST_TEMPLATE))
                setSubject(chosen);
            }}
          />
          <div>
            <Checkbox
              label={`Only the selected dives (${selected.length})`}
              disabled={isStatistics || selected.length === 0}
              value={printed === selected}
              onChange={setSelectionOnly}
            />
            <Checkbox label="Print in colour" value={color} onChange={setColor} />
          </div>
          <Select
            label="Template"
            choices={choicesOf(names)}
            value={templates.name}
            onChange={templates.choose}
          />
          <div class="buttons">
            <FileButton onFiles={([file]) => file && templates.import(file)}>Import</FileButton>
            <button type="button" disabled={!template} onClick={templates.export}>
              Export
            </button>
            <button type="button" disabled={templates.isBuiltIn} onClick={templates.delete}>
              Delete
            </button>
          </div>
          <Problem text={templates.problem} />
          <Segments label="Edit the template" choices={EDITORS} value={editor} onChange={setEditor} />
          {editor === "Style" && <StyleControls style={style} onChange={setStyle} />}
          {editor === "Colours" && <ColorControls style={style} onChange={setStyle} />}
          {editor === "Source" && (
            <>
              <textarea
                class="source"
                aria-label="Template source"
                spellcheck={false}
                wrap="off"
                value={template?.source ?? ""}
                onInput={({ currentTarget }) => templates.edit(currentTarget.value)}
              />
              <button type="button" disabled={!templates.isEdited} onClick={templates.save}>
                {templates.isBuiltIn ? "Save as a copy" : "Save template"}
              </button>
            </>
          )}
        </div>
        <div class="preview">
          <Problem text={preview?.error} />
          <Warnings warnings={preview?.value?.warnings} />
          {/* A frame that navigates would add to the browser's history, so each preview gets a new one. */}
          {preview?.value && (
            <iframe key={preview} title="Print preview" sandbox="" srcdoc={preview.value.html} />
          )}
        </div>
      </div>
      <Problem text={problem} />
      <footer>
        <p class="hint">
          {counted(printed.length, "dive")}
          {!isStatistics &&
            printed.length > PREVIEWED_DIVES &&
            `; the preview shows the first ${PREVIEWED_DIVES}`}
        </p>
        <button
          type="button"
          disabled={!preview?.value}
          onClick={output((html) => saveFile("logbook.html", html))}
        >
          Save HTML
        </button>
        <button type="button" class="primary" disabled={!preview?.value} onClick={output(printHtml)}>
          Print
        </button>
      </footer>
    </Dialog>
  );
}
