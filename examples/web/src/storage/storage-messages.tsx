import { messageOf } from "../controls/attempt.js";
import type { Notify } from "../controls/notices.js";
import { saveUddf } from "../logbook/log-files.js";
import { describeMerge } from "../wording.js";
import type { StoredLogbook } from "./stored-logbook.js";

export function StorageRefusal({ reason, onContinue }: { reason: string; onContinue: () => void }) {
  return (
    <main class="welcome">
      <h1>The stored logbook cannot be opened</h1>
      <p role="alert">{reason}.</p>
      <p>It has been left as it is.</p>
      <button type="button" onClick={onContinue}>
        Go on without storage
      </button>
    </main>
  );
}

/** Stays for as long as there are changes that the browser has not stored. */
export function StorageBanner({ stored, notify }: { stored: StoredLogbook; notify: Notify }) {
  const { state } = stored;
  if (state.kind === "saved" || state.kind === "saving") return null;

  async function merge() {
    try {
      const report = await stored.mergeWithStored();
      if (report) notify({ text: describeMerge(report), details: report.warnings });
    } catch (error) {
      notify({ text: messageOf(error), isError: true });
    }
  }

  return (
    <div class="banner" role="alert">
      <p>
        <strong>Your changes are not stored.</strong>{" "}
        {"reason" in state
          ? `${state.reason.replace(/\.$/, "")}.`
          : "Save a file before you close this page."}
        {state.kind === "conflict" &&
          " Merging adds this tab's new dives and details. Where the two disagree, the other tab's version stays."}
      </p>
      {state.kind === "conflict" && (
        <button type="button" onClick={merge}>
          Merge
        </button>
      )}
      {state.kind === "failed" && (
        <button type="button" onClick={() => stored.save()}>
          Try again
        </button>
      )}
      <button type="button" onClick={() => saveUddf(stored.logbook)}>
        Save a copy
      </button>
    </div>
  );
}
