import { DiveError, isDiveError } from "@dive/core";
import { readFileBytes } from "@dive/core/node";
import { decodeText } from "@dive/core/text";
import type { Plan } from "@dive/deco";
import type { SeriesDive } from "../dipplanner/dives.js";

const LARGEST_FILE = 1_000_000;

export async function readPlanText(file: string, encoding?: string): Promise<string> {
  const bytes = await readFileBytes(file);
  if (bytes.length > LARGEST_FILE)
    throw new DiveError("limit", `${file} is larger than 1 MB, so it is no plan`);
  try {
    return decodeText(bytes, { encoding }).text;
  } catch (cause) {
    throw isDiveError(cause) ? new DiveError(cause.code, `${file}: ${cause.message}`, { cause }) : cause;
  }
}

/** Only its outline: `planDive` checks every field. */
function looksLikePlan(value: unknown): value is Plan {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parsePlan(text: string, file: string): Plan {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : "";
    throw new DiveError("format", `${file} is not valid JSON: ${reason}`, { cause });
  }
  if (looksLikePlan(parsed)) return parsed;
  throw new DiveError("format", `${file}: expected an object with tanks and segments`);
}

/** The dives of a JSON plan, the earliest first. */
export function jsonDives(text: string, file: string): SeriesDive[] {
  const dives: SeriesDive[] = [];
  let plan = parsePlan(text, file);
  for (;;) {
    const { plan: before, surfaceInterval, refill, ...rest } = plan.previous ?? {};
    // Anything unusual stays where it is, for `planDive` to accept or refuse.
    if (!looksLikePlan(before) || typeof surfaceInterval !== "number" || Object.keys(rest).length > 0) break;
    dives.push({ plan: { ...plan, previous: undefined }, surfaceInterval, refill });
    plan = before;
  }
  return [{ plan }, ...dives.reverse()];
}
