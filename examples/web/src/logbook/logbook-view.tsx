import type { Dive, UnitSystem } from "@dive/core";
import type { MergeReport } from "@dive/logbook";
import type { TemplateStore } from "@dive/templates/print";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { FileButton } from "../controls/files.js";
import { Icon } from "../controls/icon.js";
import type { Notify } from "../controls/notices.js";
import { DiveDetails } from "../dive/dive-details.js";
import { DownloadDialog } from "../download/download-dialog.js";
import { PrintDialog } from "../print/print-dialog.js";
import type { StoredLogbook } from "../storage/stored-logbook.js";
import { TelemetryDialog } from "../telemetry/telemetry-dialog.js";
import { counted } from "../wording.js";
import { DiveList } from "./dive-list.js";
import { matching, newestFirst } from "./listing.js";
import { importFiles, saveUddf } from "./log-files.js";
import { RenumberDialog } from "./renumber-dialog.js";
import { selectionOf } from "./selection.js";
import { UndoButtons } from "./undo-buttons.js";
import { useFileDrop } from "./use-file-drop.js";
import { Welcome } from "./welcome.js";

interface LogbookViewProps {
  stored: StoredLogbook;
  templates: TemplateStore;
  units: UnitSystem;
  notify: Notify;
  isHidden: boolean;
}

type DialogName = "download" | "emulate" | "print" | "renumber" | "telemetry";

const idsOf = (dives: readonly Dive[]) => dives.map(({ id }) => id);

export function LogbookView({ stored, templates, units, notify, isHidden }: LogbookViewProps) {
  const { logbook } = stored;
  const all = useMemo(() => newestFirst(logbook.dives), [logbook.dives]);
  const [query, setQuery] = useState("");
  const listed = useMemo(() => matching(all, query), [all, query]);
  const [selection, setSelection] = useState(() => selectionOf(idsOf(all.slice(0, 1))));
  // Dives that the search hides are never acted on.
  const selected = useMemo(() => listed.filter(({ id }) => selection.ids.has(id)), [listed, selection]);
  const [dialog, setDialog] = useState<DialogName>();
  const onClose = () => setDialog(undefined);

  // A phone shows either the list or the details, and the focus goes along.
  const [wantsDetails, setWantsDetails] = useState(false);
  const showsDetails = wantsDetails && selected.length > 0;
  const panes = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [list, details] = panes.current?.querySelectorAll<HTMLElement>(".dive-list, .details") ?? [];
    const [shown, other] = showsDetails ? [details, list] : [list, details];
    if (other?.offsetParent === null) shown?.focus();
  }, [showsDetails]);

  function onImported({ added, updated }: MergeReport) {
    const [newest] = newestFirst([...added, ...updated]);
    if (!newest) return;
    setQuery("");
    setSelection(selectionOf([newest.id]));
    // Without this the browser may clear the logbook when the disk is short of space.
    void navigator.storage?.persist?.();
  }

  function deleteSelected() {
    const last = selected.at(-1);
    if (!last) return;
    const rest = listed.slice(listed.indexOf(last) + 1);
    const next = rest[0] ?? listed.findLast(({ id }) => !selection.ids.has(id));
    logbook.deleteDives(idsOf(selected));
    setSelection(selectionOf(next ? [next.id] : []));
    notify({ text: `Deleted ${counted(selected.length, "dive")}.` });
  }

  const openFiles = (files: File[]) => importFiles(files, { stored, notify, onImported });
  const isDropping = useFileDrop(openFiles);
  const oldest = selected.at(-1);
  const numberBefore = () => (oldest && all[all.indexOf(oldest) + 1]?.number) ?? 0;
  const isAllSelected = listed.length > 0 && selected.length === listed.length;

  return (
    <main class="logbook" hidden={isHidden}>
      <div class="toolbar">
        <div class="actions">
          <button type="button" class="primary" onClick={() => setDialog("download")}>
            <Icon name="computer" /> Download
          </button>
          <FileButton multiple onFiles={openFiles}>
            <Icon name="open" /> Open files
          </FileButton>
          <button type="button" disabled={all.length === 0} onClick={() => saveUddf(logbook)}>
            <Icon name="save" /> Save UDDF
          </button>
          <button type="button" disabled={all.length === 0} onClick={() => setDialog("print")}>
            <Icon name="print" /> Print
          </button>
        </div>
        <UndoButtons
          logbook={logbook}
          hasHotkeys={!isHidden && dialog === undefined}
          onStep={(ids) => setSelection(selectionOf(ids))}
        />
      </div>
      {all.length === 0 ? (
        <Welcome onTry={() => setDialog("emulate")} />
      ) : (
        <div ref={panes} class={showsDetails ? "panes shows-details" : "panes"}>
          <section class="list-pane" aria-label="Dive list">
            <input
              type="search"
              aria-label="Search"
              placeholder="Search sites, buddies, notes, dates"
              value={query}
              onInput={({ currentTarget }) => setQuery(currentTarget.value)}
            />
            <div class="list-bar">
              <input
                type="checkbox"
                aria-label="Select all"
                checked={isAllSelected}
                onChange={() => setSelection(selectionOf(isAllSelected ? [] : idsOf(listed)))}
              />
              <span class="count">
                {selected.length > 1 && `${selected.length.toLocaleString("en")} of `}
                {counted(listed.length, "dive")}
              </span>
              <button type="button" class="quiet" disabled={!oldest} onClick={() => setDialog("renumber")}>
                <Icon name="number" /> Renumber
              </button>
              <button type="button" class="quiet" disabled={!oldest} onClick={deleteSelected}>
                <Icon name="delete" /> Delete
              </button>
            </div>
            <DiveList
              {...{ selection, units }}
              dives={listed}
              onSelect={setSelection}
              onOpen={() => setWantsDetails(true)}
              onDelete={deleteSelected}
            />
          </section>
          <DiveDetails
            {...{ logbook, units, notify }}
            dives={selected}
            onBack={() => setWantsDetails(false)}
            onTelemetry={() => setDialog("telemetry")}
          />
        </div>
      )}
      {isDropping && <div class="drop-target">Drop to add to the logbook</div>}
      {(dialog === "download" || dialog === "emulate") && (
        <DownloadDialog {...{ stored, onImported, onClose }} startsEmulated={dialog === "emulate"} />
      )}
      {dialog === "print" && <PrintDialog {...{ selected, templates, units, onClose }} dives={all} />}
      {dialog === "renumber" && (
        <RenumberDialog {...{ logbook, onClose }} dives={selected} firstNumber={numberBefore() + 1} />
      )}
      {dialog === "telemetry" && oldest && <TelemetryDialog {...{ units, onClose }} dive={oldest} />}
    </main>
  );
}
