import { DiveError, type DiveEvent } from "@dive/core";
import { isFields } from "../document/values.js";
import { EVENT, findMisfit, type ObjectShape } from "./shape.js";

export const DIVE_DATA_VERSION = 1;

/** The values of consecutive rows, after the number of the first of them. */
export type Run = readonly unknown[];

/** What samples hold beyond their waypoints. It has a row for each sample that holds anything. */
export interface SampleTable {
  /** The time of each row's waypoint. */
  readonly times: readonly number[];
  /** `[row, n]`, where the row is for a waypoint that has n others of the same time before it. */
  readonly repeats?: readonly (readonly number[])[];
  readonly values?: Readonly<Record<string, readonly Run[]>>;
  readonly extra?: Readonly<Record<string, readonly Run[]>>;
  /** `[row, field, value, was]`, for a field that the waypoint states only roughly. */
  readonly fixes?: readonly (readonly unknown[])[];
}

/** `for` names the alarm or marker at the same time that stands for this event in the waypoints. */
export type StoredEvent = DiveEvent & { readonly for?: string };

/** The content of `<?dive-data …?>`, which docs/dive-data.md describes. */
export interface DiveData {
  readonly v: number;
  readonly id?: string;
  readonly foreign?: boolean;
  readonly gases?: readonly string[];
  readonly tanks?: readonly string[];
  readonly set?: Readonly<Record<string, unknown>>;
  readonly was?: Readonly<Record<string, unknown>>;
  readonly events?: readonly StoredEvent[];
  readonly samples?: SampleTable;
}

export const SAMPLE_TABLE: ObjectShape = {
  "times!": ["number"],
  repeats: [["number"]],
  values: { "*": [["any"]] },
  extra: { "*": [["any"]] },
  fixes: [["any"]],
};

const DIVE_DATA: ObjectShape = {
  "v!": "number",
  id: "string",
  foreign: "boolean",
  gases: ["string"],
  tanks: ["string"],
  set: { "*": "any" },
  was: { "*": "any" },
  events: [{ ...EVENT, for: "string" }],
  samples: SAMPLE_TABLE,
};

export function damaged(detail: string): DiveError {
  return new DiveError("format", `Its dive-data instruction is damaged (${detail})`);
}

function isDiveData(value: unknown): value is DiveData {
  return findMisfit(value, DIVE_DATA) === undefined;
}

/** Gives an error, rather than throwing it, as the dive's standard elements can still be read. */
export function parseDiveData(text: string | undefined): DiveData | Error | undefined {
  if (text === undefined) return undefined;
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return damaged("it is not JSON");
  }
  if (isFields(data) && typeof data.v === "number" && data.v > DIVE_DATA_VERSION) {
    return new DiveError(
      "unsupported",
      `Its dive-data instruction has version ${data.v}, and this program knows ${DIVE_DATA_VERSION}`,
    );
  }
  return isDiveData(data) ? data : damaged(`at ${findMisfit(data, DIVE_DATA)?.path || "its start"}`);
}

/** Markup and quotes inside strings are escaped too, as careless XML readers trip on them even in an instruction. */
export function formatDiveData(data: DiveData): string {
  return JSON.stringify(data).replace(/\\["\\]|[<>&'\uFFFE\uFFFF]/g, (found) =>
    found === "\\\\"
      ? found
      : `\\u${found
          .charCodeAt(found.length - 1)
          .toString(16)
          .padStart(4, "0")}`,
  );
}
