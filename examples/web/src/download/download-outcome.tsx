import type { MergeReport } from "@dive/logbook";
import { Problem } from "../controls/fields.js";
import { saveFile } from "../controls/files.js";
import { Warnings } from "../controls/notices.js";
import { counted, describeMerge } from "../wording.js";
import type { Harvest } from "./download-dives.js";

export interface Outcome {
  readonly harvest: Harvest;
  readonly report: MergeReport;
}

export function DownloadOutcome({ harvest, report }: Outcome) {
  const { dives, undecoded, failures, isCancelled, error, warnings } = harvest;
  const isComplete = !isCancelled && error === undefined && failures === 0;
  // A failure must never read as "no new dives".
  const sentences = [
    isCancelled && "Cancelled.",
    (isComplete || dives.length > 0) && describeMerge(report),
    failures > 0 && `${counted(failures, "dive")} could not be read.`,
    !isComplete && dives.length > 0 && "Download again to get the rest.",
  ];
  return (
    <>
      <Problem text={error && `The download stopped: ${error}`} />
      <p class={isComplete ? "outcome complete" : "outcome"}>{sentences.filter(Boolean).join(" ")}</p>
      <Warnings warnings={[...warnings, ...report.warnings]} open={failures > 0} />
      {undecoded.map(({ data, fingerprint }) => (
        <button key={fingerprint} type="button" onClick={() => saveFile(`dive-${fingerprint}.bin`, data)}>
          Save the undecoded dive {fingerprint.slice(0, 16)}
        </button>
      ))}
    </>
  );
}
