import { type DiveWarning, isDiveError } from "@dive/core";
import { type DateOrder, detectFormat, type Logbook, type MergeReport, readLogbook } from "@dive/logbook";
import { parseUddf, writeUddf } from "@dive/uddf";
import { messageOf } from "../controls/attempt.js";
import { bytesOf, saveFile } from "../controls/files.js";
import type { Notify } from "../controls/notices.js";
import type { StoredLogbook } from "../storage/stored-logbook.js";
import { counted, describeMerge } from "../wording.js";

interface Importer {
  readonly stored: StoredLogbook;
  readonly notify: Notify;
  readonly onImported: (report: MergeReport) => void;
}

/** A file that has been read, and how to put it into a logbook. */
type Import = (logbook: Logbook) => MergeReport;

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

/** Merges files into the logbook as one step. A file that cannot be read costs no other. */
export async function importFiles(files: File[], importer: Importer, dateOrder?: DateOrder): Promise<void> {
  const { stored, notify, onImported } = importer;
  if (files.length === 0) return;
  notify({ text: `Reading ${counted(files.length, "file")} …` });
  const warnings: DiveWarning[] = [];
  const imports: Import[] = [];
  for (const file of files) {
    try {
      imports.push(await readFile(file, warnings, dateOrder));
    } catch (error) {
      const message = messageOf(error);
      const retry = (order: DateOrder) => () => importFiles([file], importer, order);
      const isAmbiguous = isDiveError(error) && error.field === "dateOrder";
      notify({
        text: message.includes(file.name) ? message : `${file.name}: ${message}`,
        isError: true,
        ...(isAmbiguous && {
          actions: { "Day first": retry("day-first"), "Month first": retry("month-first") },
        }),
      });
    }
  }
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
