import { checkDocument } from "../read/to-dives.js";
import type { UddfDocument } from "../schema/elements.js";
import { quote, type Report, type UddfIssue } from "./issue.js";
import { checkReferences } from "./references.js";
import { checkStructure } from "./structure.js";
import { checkMix, checkRange, checkValue } from "./values.js";
import { walk } from "./walk.js";

/** Options of {@link validateUddf}. */
export interface ValidateUddfOptions {
  /** Makes every warning an error. Hardly any program's export passes that. */
  readonly strict?: boolean;
  /** Checks that values are possible and in SI units. True unless given. */
  readonly ranges?: boolean;
}

/** The result of {@link validateUddf}. */
export interface UddfValidation {
  /** Whether there are no errors. */
  readonly valid: boolean;
  /** Faults that make data wrong or unreadable. */
  readonly errors: readonly UddfIssue[];
  /** Departures from the schema that can still be read. */
  readonly warnings: readonly UddfIssue[];
}

function checkVersion({ version, $xml }: UddfDocument, report: Report): void {
  const release = /^(2\.2|3\.[0-3])(?:\.\d+)?$/.exec(version ?? "")?.[1];
  if (release === undefined) {
    const found = version === undefined ? "The file states no version" : `The version is ${quote(version)}`;
    report("warning", "version", "/uddf", `${found}; expected 2.2 or 3.0 to 3.3`);
  } else if (release !== "2.2") {
    const expected = `http://www.streit.cc/uddf/${release}/`;
    const declaration = $xml?.prefix ? `xmlns:${$xml.prefix}` : "xmlns";
    const namespace = $xml?.attributes?.find(([name]) => name === declaration)?.[1];
    if (namespace !== expected)
      report(
        "warning",
        "version",
        "/uddf",
        `Expected the namespace ${expected}, found ${namespace ? quote(namespace) : "none"}`,
      );
  }
}

/**
 * Checks a document's structure, values and references against its own version of UDDF.
 *
 * @example
 * const { valid, errors, warnings } = validateUddf(parseUddf(bytes), { strict: true });
 */
export function validateUddf(
  document: UddfDocument,
  { strict = false, ranges = true }: ValidateUddfOptions = {},
): UddfValidation {
  checkDocument(document);
  const errors: UddfIssue[] = [];
  const warnings: UddfIssue[] = [];
  const report: Report = (severity, code, path, message) => {
    (strict || severity === "error" ? errors : warnings).push({ code, path, message });
  };
  checkVersion(document, report);
  walk(document, {
    element(visit) {
      checkStructure(visit, report);
      if (ranges && visit.name === "mix") checkMix(visit, report);
    },
    value(member, value, path, parent) {
      checkValue(member, value, path, parent, report);
      if (ranges && Number.isFinite(value)) checkRange(member, Number(value), path, parent, report);
    },
  });
  checkReferences(document, report);
  return { valid: errors.length === 0, errors, warnings };
}
