import type { Dive } from "@dive/core";
import { findModel, type Model, models, type Progress } from "@dive/devices";
import type { Transport, TransportStatus } from "@dive/iostream";
import { availableTransports } from "@dive/iostream/web";
import type { MergeReport } from "@dive/logbook";
import { useEffect, useState } from "preact/hooks";
import { attempt } from "../controls/attempt.js";
import { Dialog } from "../controls/dialog.js";
import { choicesOf, Input, Problem, Select } from "../controls/fields.js";
import { useWindowEvent } from "../controls/use-window-event.js";
import type { StoredLogbook } from "../storage/stored-logbook.js";
import { usePreference } from "../storage/use-preference.js";
import { emulatedConnection, realConnection, TRANSPORT_NAMES } from "./connections.js";
import { downloadDives } from "./download-dives.js";
import { DownloadOutcome, type Outcome } from "./download-outcome.js";

interface DownloadDialogProps {
  stored: StoredLogbook;
  startsEmulated: boolean;
  onImported: (report: MergeReport) => void;
  onClose: () => void;
}

const FIRST_MODEL = "Shearwater Perdix 2";
const MOST_EMULATED = 200;
const NO_MERGE: MergeReport = { added: [], updated: [], unchanged: [], warnings: [] };

const distinct = (names: string[]) =>
  choicesOf([...new Set(names)].sort(new Intl.Collator("en", { numeric: true }).compare));
const tagAsEmulated = (dive: Dive): Dive => ({ ...dive, tags: [...(dive.tags ?? []), "emulated"] });

function ModelChoice({ model, onChange }: { model: Model; onChange: (name: string) => void }) {
  const ofVendor = (vendor: string) => models.filter((other) => other.vendor === vendor);
  return (
    <div class="pair">
      <Select
        label="Vendor"
        choices={distinct(models.map(({ vendor }) => vendor))}
        value={model.vendor}
        onChange={(vendor) => onChange(ofVendor(vendor)[0]?.name ?? model.name)}
      />
      <Select
        label="Model"
        choices={distinct(ofVendor(model.vendor).map(({ product }) => product))}
        value={model.product}
        onChange={(product) =>
          onChange(ofVendor(model.vendor).find((other) => other.product === product)?.name ?? model.name)
        }
      />
    </div>
  );
}

function progressText(progress?: Progress): string {
  if (!progress) return "Connecting …";
  const { divesDone, divesTotal } = progress;
  return `Dives downloaded: ${divesDone}${divesTotal === undefined ? "" : ` of ${divesTotal}`}`;
}

export function DownloadDialog({ stored, startsEmulated, onImported, onClose }: DownloadDialogProps) {
  const [modelName, setModelName] = usePreference("model", FIRST_MODEL);
  const model = attempt(() => findModel(modelName)).value ?? findModel(FIRST_MODEL);
  const [statuses, setStatuses] = useState<readonly TransportStatus[]>([]);
  useEffect(() => void availableTransports().then(setStatuses), []);
  const lackOf = (way: string) => statuses.find(({ transport }) => transport === way)?.error?.message;
  const [wanted, setWanted] = useState<Transport | "emulator" | undefined>(
    startsEmulated ? "emulator" : undefined,
  );
  const ways = [...model.transports, "emulator" as const];
  const way =
    ways.find((other) => other === wanted) ??
    model.transports.find((other) => !lackOf(other)) ??
    ways[0] ??
    "emulator";
  const [count, setCount] = useState("12");
  const [running, setRunning] = useState<AbortController>();
  const [progress, setProgress] = useState<Progress>();
  const [outcome, setOutcome] = useState<Outcome>();

  useWindowEvent("beforeunload", (event) => running && event.preventDefault());

  async function download() {
    const controller = new AbortController();
    setRunning(controller);
    setProgress(undefined);
    setOutcome(undefined);
    const harvest = await downloadDives({
      model,
      connection: way === "emulator" ? emulatedConnection(model, Number(count)) : realConnection(model, way),
      held: stored.logbook.dives,
      signal: controller.signal,
      onProgress: setProgress,
    });
    const dives = way === "emulator" ? harvest.dives.map(tagAsEmulated) : harvest.dives;
    const { value: report = NO_MERGE, error } = attempt(() => stored.logbook.importDives(dives));
    setOutcome({ report, harvest: error === undefined ? harvest : { ...harvest, dives: [], error } });
    setRunning(undefined);
    onImported(report);
  }

  return (
    <Dialog title="Download dives" onClose={running ? () => running.abort() : onClose}>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (running) running.abort();
          else void download();
        }}
      >
        <fieldset class="stack" disabled={running !== undefined}>
          <ModelChoice model={model} onChange={setModelName} />
          <div class="pair">
            <Select
              label="Connection"
              choices={ways.map((value) => ({
                value,
                label:
                  value === "emulator"
                    ? "Emulator"
                    : `${TRANSPORT_NAMES[value]}${lackOf(value) ? " (not available)" : ""}`,
              }))}
              value={way}
              onChange={setWanted}
            />
            {way === "emulator" && (
              <Input
                label="Dives on it"
                type="number"
                min={1}
                max={MOST_EMULATED}
                value={count}
                onChange={setCount}
              />
            )}
          </div>
        </fieldset>
        <Problem text={lackOf(way)} />
        <p class="hint">
          {way === "emulator"
            ? "Its dives are invented. They get the tag “emulated”, and Undo takes them out again."
            : "Put the computer into its transfer mode first. These downloads have been tested only with emulators."}
        </p>
        {running && (
          <label class="progress">
            {progressText(progress)}
            <progress {...(progress && { value: progress.fraction })} />
          </label>
        )}
        <div class="stack" role="status">
          {outcome && <DownloadOutcome {...outcome} />}
        </div>
        <footer>
          {outcome && (
            <button key="done" type="button" class="primary" onClick={onClose}>
              Done
            </button>
          )}
          <button
            key="run"
            type="submit"
            class={running || outcome ? undefined : "primary"}
            disabled={lackOf(way) !== undefined}
          >
            {running ? "Cancel" : "Start download"}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
