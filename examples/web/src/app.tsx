import type { UnitSystem } from "@dive/core";
import type { TemplateStore } from "@dive/templates/print";
import { useCallback, useLayoutEffect, useState } from "preact/hooks";
import { Segments } from "./controls/fields.js";
import { type Notice, Notices, needsReading } from "./controls/notices.js";
import { useWindowEvent } from "./controls/use-window-event.js";
import { LogbookView } from "./logbook/logbook-view.js";
import { Planner } from "./planner/planner.js";
import { StorageBanner } from "./storage/storage-messages.js";
import type { StoredLogbook } from "./storage/stored-logbook.js";
import { usePreference } from "./storage/use-preference.js";

const UNITS = [
  { value: "metric", label: "Metric" },
  { value: "imperial", label: "Imperial" },
] as const;

/** A field's text goes into the logbook when the field is left. */
function leaveField(): void {
  const field = document.activeElement;
  if (field instanceof HTMLElement && field.dataset.draft === "changed") field.blur();
}

export function App({ stored, templates }: { stored: StoredLogbook; templates: TemplateStore }) {
  const [, setChanges] = useState(0);
  useLayoutEffect(() => stored.subscribe(() => setChanges((count) => count + 1)), [stored]);
  const [isImperial, setImperial] = usePreference("imperial", false);
  const units: UnitSystem = isImperial ? "imperial" : "metric";
  const [hash, setHash] = useState(location.hash);
  const isPlanning = hash === "#planner";
  const [notices, setNotices] = useState<readonly Notice[]>([]);
  const notify = (notice: Notice) => setNotices((shown) => [...shown.filter(needsReading), notice]);
  const dismiss = useCallback(
    (notice: Notice) => setNotices((shown) => shown.filter((other) => other !== notice)),
    [],
  );

  useWindowEvent("hashchange", () => setHash(location.hash));
  useWindowEvent("beforeunload", (event) => {
    leaveField();
    if (stored.isAtRisk) event.preventDefault();
  });
  // A phone closes a hidden page without asking.
  useLayoutEffect(() => document.addEventListener("visibilitychange", leaveField), []);

  return (
    <>
      <header class="masthead">
        <span class="flag" aria-hidden="true" />
        <nav aria-label="Views">
          <a href="#logbook" aria-current={isPlanning ? undefined : "page"}>
            Logbook
          </a>
          <a href="#planner" aria-current={isPlanning ? "page" : undefined}>
            Planner
          </a>
        </nav>
        <span class="save-state">
          {stored.state.kind === "saved" && "Stored in this browser"}
          {stored.state.kind === "saving" && "Storing …"}
        </span>
        <Segments
          label="Units"
          choices={UNITS}
          value={units}
          onChange={(chosen) => setImperial(chosen === "imperial")}
        />
      </header>
      <StorageBanner stored={stored} notify={notify} />
      <LogbookView {...{ stored, templates, units, notify }} isHidden={isPlanning} />
      {isPlanning && <Planner units={units} />}
      <Notices notices={notices} onDismiss={dismiss} />
    </>
  );
}
