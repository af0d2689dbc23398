import { type DiveWarning, isDiveError } from "@dive/core";
import { type DateOrder, detectFormat, type Logbook, type MergeReport, readLogbook } from "@dive/logbook";
import { parseUddf, writeUddf } from "@dive/uddf";
import { messageOf } from "../controls/attempt.js";
import { bytesOf, saveFile } from "../controls/files.js";
import type { Notice, Notify } from "../controls/notices.js";
import type { StoredLogbook } from "../storage/stored-logbook.js";
import { counted, describeMerge } from "../wording.js";

interface Importer {
  readonly stored: StoredLogbook;
  readonly notify: Notify;
  readonly onImported: (report: MergeReport) => void;
}

/** A file that has been read, and how to put it into a logbook. */
type Import = (logbook: Logbook) => MergeReport;

interface Failure {
  readonly file: File;
  readonly error: unknown;
}

export function saveUddf(logbook: Logbook): void {
  saveFile("logbook.uddf", writeUddf(logbook.document));
}

async function readFile(file: File, warnings: DiveWarning[], dateOrder?: DateOrder): Promise<Import> {
  const bytes = await bytesOf(file);
  const fileName = file.name;
  if (detectFormat(bytes)?.id === "uddf") {
    const onWarning = (warning: DiveWarning) => warnings.push(warning);
    const document = parseUddf(bytes, { fileName, onWarning });
    return (logbook) => logbook.importDocument(document, { onWarning });
  }
  const result = await readLogbook(bytes, { fileName, dateOrder });
  warnings.push(...result.warnings);
  return (logbook) => logbook.importDives(result.dives);
}

function noticeOf(failures: readonly Failure[], summary: string): Notice {
  const details = failures.map(({ file, error }) => {
    const message = messageOf(error);
    return { message: message.includes(file.name) ? message : `${file.name}: ${message}` };
  });
  const [only, second] = details;
  if (only && !second) return { text: only.message, isError: true };
  return { text: `${failures.length} files ${summary}.`, details, isError: true };
}

function reportFailures(failures: readonly Failure[], importer: Importer): void {
  const isAmbiguous = ({ error }: Failure) => isDiveError(error) && error.field === "dateOrder";
  const unreadable = failures.filter((failure) => !isAmbiguous(failure));
  if (unreadable.length > 0) importer.notify(noticeOf(unreadable, "could not be read"));

  const ambiguous = failures.filter(isAmbiguous);
  if (ambiguous.length === 0) return;
  const files = ambiguous.map(({ file }) => file);
  const readAs = (order: DateOrder) => () => importFiles(files, importer, order);
  importer.notify({
    ...noticeOf(ambiguous, "have dates that can be read both ways"),
    actions: { "Day first": readAs("day-first"), "Month first": readAs("month-first") },
  });
}

/** Merges files into the logbook as one step. A file that cannot be read costs no other. */
export async function importFiles(files: File[], importer: Importer, dateOrder?: DateOrder): Promise<void> {
  const { stored, notify, onImported } = importer;
  if (files.length === 0) return;
  notify({ text: `Reading ${counted(files.length, "file")} …` });
  const warnings: DiveWarning[] = [];
  const imports: Import[] = [];
  const failures: Failure[] = [];
  for (const file of files) {
    try {
      imports.push(await readFile(file, warnings, dateOrder));
    } catch (error) {
      failures.push({ file, error });
    }
  }
  reportFailures(failures, importer);
  if (imports.length === 0) return;
  try {
    const { logbook } = stored;
    const reports = logbook.transaction(() => imports.map((apply) => apply(logbook)));
    const report = {
      added: reports.flatMap(({ added }) => added),
      updated: reports.flatMap(({ updated }) => updated),
      unchanged: reports.flatMap(({ unchanged }) => unchanged),
      warnings: [...warnings, ...reports.flatMap((each) => each.warnings)],
    };
    notify({ text: describeMerge(report), details: report.warnings });
    onImported(report);
  } catch (error) {
    notify({ text: `Nothing was imported: ${messageOf(error)}`, isError: true });
  }
}
