import { type ClockPair, omitAbsent } from "@dive/core";
import { type Model, type ModelSpec, modelName } from "../models/model.js";
import { ByteReader } from "./bytes/byte-reader.js";
import type { FieldCache } from "./field-cache.js";
import type { Link, Session } from "./session.js";

/** What a parser knows beside the bytes. */
export interface ParseContext<Spec> {
  /** The row of the model that recorded the dive. */
  readonly spec: Spec;
  /** Dates the dive if the device only counts ticks, or stores no decade. */
  readonly clock?: ClockPair;
}

/** A protocol family: its model table, how to talk, and how to decode. Raw bytes are all that joins the two. */
export interface Family<Spec extends ModelSpec> {
  /** Such as `"shearwater_petrel"`. */
  readonly name: string;
  /** One row per model. Add columns for whatever differs between them. */
  readonly models: readonly Spec[];
  /** Sets the line up, wakes the device and asks who it is. */
  connect(link: Link, spec: Spec): Promise<Session<Spec>>;
  /** Decodes a raw dive into `fields`. It throws only `format` errors. */
  parse(data: ByteReader, fields: FieldCache, context: ParseContext<Spec>): void;
  /** A raw dive's fingerprint in lower-case hex, or `undefined` if only the listing has it. */
  fingerprint(data: ByteReader, spec: Spec): string | undefined;
}

/** A family's code, bound to one of its models by {@link defineFamily}. */
export interface Backend {
  /** Starts a session. */
  connect(link: Link): Promise<{
    /** The conversation with the device. */
    readonly session: Session;
    /** The model that the device has named so far, or else this one. */
    model(): Model;
  }>;
  /** Decodes a raw dive. */
  parse(data: Uint8Array, fields: FieldCache, clock?: ClockPair): void;
  /** A raw dive's fingerprint. */
  fingerprint(data: Uint8Array): string | undefined;
}

/**
 * Turns a family into models that `openDevice` and `parseDive` take.
 *
 * @example
 * const models = defineFamily({
 *   name: "acme_pebble",
 *   models: [{ vendor: "Acme", product: "Pebble", model: 1, transports: ["serial"] }],
 *   connect: async (link) => ({ identity: {}, listDives: () => readDirectory(link) }),
 *   fingerprint: (data) => data.hex(0, 4),
 *   parse: (data, fields) => fields.set({ maxDepth: data.u16le(4) / 100 }),
 * });
 */
export function defineFamily<Spec extends ModelSpec>(family: Family<Spec>): readonly Model[] {
  const bySpec = new Map<Spec | undefined, Model>();
  for (const spec of family.models) {
    const { vendor, product, transports, usbIds, bluetoothName, alsoReads } = spec;
    const name = modelName(spec);
    const read = (data: Uint8Array) => new ByteReader(data, `${name} dive`);
    const backend: Backend = {
      async connect(link) {
        const session = await family.connect(link, spec);
        return { session, model: () => bySpec.get(session.identity.model) ?? model };
      },
      parse: (data, fields, clock) => family.parse(read(data), fields, { spec, clock }),
      fingerprint: (data) => family.fingerprint(read(data), spec),
    };
    const row = omitAbsent({
      vendor,
      product,
      model: spec.model,
      transports,
      usbIds,
      bluetoothName,
      alsoReads,
    });
    const model: Model = { ...row, name, family: family.name, backend };
    bySpec.set(spec, model);
  }
  return [...bySpec.values()];
}

/**
 * The row for the model number that a device reports. Where products share the number, the one that the user
 * named stays. Gives `undefined` for a number that the table lacks.
 */
export function detectModel<Spec extends ModelSpec>(
  specs: readonly Spec[],
  named: Spec,
  modelNumber: number | undefined,
): Spec | undefined {
  return [named, ...specs].find(({ model }) => model === modelNumber);
}
