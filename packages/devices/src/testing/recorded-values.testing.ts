import type { Dive } from "@dive/core";
import { expect, test } from "vitest";
import { parseDive } from "../engine/parse-dive.js";
import type { Model } from "../models/model.js";

/** A generated dive, with values that libdivecomputer read from it. */
export interface RecordedDive {
  readonly product: string;
  readonly model: number;
  /** What sets it apart from the model's others. */
  readonly note: string;
  /** The raw dive, deflated (zlib) and in base 64. */
  readonly data: string;
  /** Single values, by their names in the dive model. */
  readonly header: Readonly<Record<string, number | string>>;
  /** Percent of oxygen and helium: `"21/35 50/0"`. */
  readonly gases: string;
  readonly sampleCount: number;
  /** Some samples, such as `"time=10 depth=1.5 gas=21/0 tank0=200"`. Only the values that a line names are compared. */
  readonly samples: readonly string[];
}

async function inflate(base64: string): Promise<Uint8Array> {
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

const rounded = (value: unknown) => (typeof value === "number" ? Number(value.toFixed(4)) : value);

function mixOf({ gases }: Dive, index: number | undefined): string | undefined {
  const gas = index === undefined ? undefined : gases[index];
  return gas && `${rounded(gas.o2 * 100)}/${rounded(gas.he * 100)}`;
}

/** The dive's own values under the names that a recorded line has. */
function lineLike(recorded: string, dive: Dive): string {
  const pairs = recorded.split(" ").map((pair) => pair.split("="));
  const time = Number(pairs.find(([name]) => name === "time")?.[1]);
  const sample = dive.samples.find((candidate) => rounded(candidate.time) === time);
  const values: Record<string, unknown> = { ...sample, gas: mixOf(dive, sample?.gas) };
  for (const { tank, pressure } of sample?.pressures ?? []) values[`tank${tank}`] = pressure;
  return pairs.map(([name = ""]) => `${name}=${rounded(values[name])}`).join(" ");
}

/** One test per recorded dive: the parser reads the same values from it, to four decimals. */
export function testRecordedValues(models: readonly Model[], recordings: readonly RecordedDive[]): void {
  for (const { product, model: number, note, data, header, gases, sampleCount, samples } of recordings) {
    test(`${product} (${number}), ${note}: reads as libdivecomputer reads it`, async () => {
      const model = models.find((candidate) => candidate.product === product && candidate.model === number);
      if (!model) throw new Error(`The family has no product "${product}" with the number ${number}`);
      const dive = parseDive(model, await inflate(data));
      const names = Object.keys(header);
      expect(Object.fromEntries(names.map((name) => [name, rounded(Reflect.get(dive, name))]))).toEqual(
        header,
      );
      expect(dive.gases.map((_, index) => mixOf(dive, index)).join(" ")).toBe(gases);
      expect(dive.samples.length).toBe(sampleCount);
      expect(samples.map((line) => lineLike(line, dive))).toEqual(samples);
    });
  }
}
