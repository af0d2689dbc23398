import { type Dive, DiveError, type DiveWarning } from "@dive/core";
import { applyDiveData } from "../data/dive-data.js";
import { type DiveData, parseDiveData } from "../data/instruction.js";
import { isFields } from "../document/values.js";
import type { UddfDive, UddfDocument } from "../schema/elements.js";
import { localName, untypedChildren, type XmlElement } from "../xml/nodes.js";
import { Definitions } from "./definitions.js";
import type { Context } from "./element/context.js";
import { warnOfDoubts } from "./element/doubts.js";
import { type Reading, readStandard } from "./element/standard.js";
import { startText } from "./element/start.js";
import { NO_QUIRKS, type Quirks, quirksOf } from "./exporters.js";
import { baseId, IdRegistry, isStub } from "./ids.js";
import { CORRECTIONS, type Remarks, type UddfCorrectionCode, UNHEARD } from "./remarks.js";

/** An exporter's quirk that was undone. */
export interface UddfCorrection {
  /** The kind of quirk. */
  readonly code: UddfCorrectionCode;
  /** What the file said, and how it was read. */
  readonly message: string;
  /** The dive that it was in. Absent for a stub, which is no dive. */
  readonly diveId?: string;
}

/** Something in a file that could not be read. */
export interface UddfWarning extends DiveWarning {
  /** The dive that it was in, if it was in one. */
  readonly diveId?: string;
}

/** Options of {@link toDives}. */
export interface ToDivesOptions {
  /** Hears of each kind of correction, once for each dive. */
  readonly onCorrection?: (correction: UddfCorrection) => void;
  /** Hears of what could not be read, such as a link that leads nowhere. */
  readonly onWarning?: (warning: UddfWarning) => void;
}

/** A dive, with all that changing its element needs. */
export interface FullReading extends Omit<Reading, "dive"> {
  readonly dive: Dive;
  /** Whether another program wrote the element, so that its quirks hold. */
  readonly foreign: boolean;
  /** Why the dive's instruction could not be used. */
  readonly fault?: Error;
}

function isForeign(data: DiveData | Error | undefined): boolean {
  return data === undefined || (!(data instanceof Error) && data.foreign === true);
}

/** `context` has the quirks of the file, which do not hold for dives that this library wrote. */
export function readDive(
  element: UddfDive,
  id: string,
  data: DiveData | Error | undefined,
  context: Context,
): FullReading {
  const foreign = isForeign(data);
  const own = foreign ? context : { ...context, quirks: NO_QUIRKS };
  const read = () => ({ ...readStandard(element, id, own, data === undefined), foreign });
  const reading = read();
  if (data === undefined) return reading;
  const dive = data instanceof Error ? data : applyDiveData(reading, data);
  // Applying changes the samples in place, so a failure needs them afresh.
  return dive instanceof Error ? { ...read(), fault: dive } : { ...reading, dive };
}

/** Turns a document's dive elements into dives, one after the other. */
export class DiveReader {
  constructor(
    private readonly options: ToDivesOptions,
    private readonly ids = new IdRegistry(),
  ) {}

  read(element: UddfDive, definitions: Definitions, quirks: Quirks): Dive | undefined {
    const { onCorrection, onWarning } = this.options;
    if (isStub(element, quirks)) {
      onCorrection?.({ code: "stub-dive", message: CORRECTIONS["stub-dive"] });
      return undefined;
    }
    const data = parseDiveData(element.$data);
    const id = this.ids.claim(baseId(element, data));
    const corrections = new Map<UddfCorrectionCode, Set<string | undefined>>();
    const warnings = new Map<string, string>();
    const remarks: Remarks = {
      // What this library wrote needs no correcting: its instruction makes up for any odd value.
      correct:
        onCorrection && isForeign(data)
          ? (code, subject) => corrections.set(code, (corrections.get(code) ?? new Set()).add(subject))
          : UNHEARD.correct,
      warn: (code, message) => warnings.has(code) || warnings.set(code, message),
    };
    const context = { definitions, quirks, remarks };
    const { dive, fault } = readDive(element, id, data, context);
    if (fault)
      remarks.warn("unreadable-dive-data", `${fault.message}, so only its standard elements were read`);
    if (onWarning) warnOfDoubts(element, context);
    const label = dive.start ?? startText(element)?.slice(0, 40);
    for (const [code, message] of warnings)
      onWarning?.({ code, message: `Dive ${label ? `of ${label}` : id}: ${message}`, diveId: id });
    for (const [code, subjects] of corrections) {
      const list = [...subjects].join(", ");
      onCorrection?.({
        code,
        message: list ? `${CORRECTIONS[code]}: ${list}` : CORRECTIONS[code],
        diveId: id,
      });
    }
    return dive;
  }
}

export function checkDocument(document: UddfDocument): void {
  if (isFields(document) && !ArrayBuffer.isView(document)) return;
  throw new DiveError("invalid-input", "Expected a UDDF document, as parseUddf and fromDives give");
}

export function diveElementsOf({ profiledata = [] }: UddfDocument): UddfDive[] {
  return profiledata.flatMap(({ repetitiongroup = [] }) => repetitiongroup).flatMap(({ dive = [] }) => dive);
}

export const MISPLACED_DIVE: DiveWarning = {
  code: "misplaced-element",
  message: "A <dive> stands outside <profiledata> and <repetitiongroup>, and was not read",
};

function holdsDive({ name, children }: XmlElement): boolean {
  return localName(name) === "dive" || children.some((child) => child.kind === "element" && holdsDive(child));
}

/**
 * The dives of a document in the file's order, in the units of the dive model, with the exporter's quirks undone
 * and its placeholders left out. Their ids are unique within the document.
 *
 * @example
 * const dives = toDives(parseUddf(bytes), { onCorrection: ({ message }) => console.log(message) });
 */
export function toDives(document: UddfDocument, options: ToDivesOptions = {}): Dive[] {
  checkDocument(document);
  const definitions = Definitions.of(document);
  const quirks = quirksOf(document.generator);
  const reader = new DiveReader(options);
  const sections = document.profiledata ?? [];
  const parents = [document, ...sections, ...sections.flatMap(({ repetitiongroup = [] }) => repetitiongroup)];
  if (parents.flatMap(untypedChildren).some(holdsDive)) options.onWarning?.(MISPLACED_DIVE);
  return diveElementsOf(document).flatMap((element) => reader.read(element, definitions, quirks) ?? []);
}
