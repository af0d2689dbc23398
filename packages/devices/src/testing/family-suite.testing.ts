import { toHex } from "@dive/core/text";
import type { Transport } from "@dive/iostream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { generateDives } from "../emulator/start-emulation.js";
import type { Progress } from "../engine/device.js";
import type { Model } from "../models/model.js";
import { checkDamagedDives } from "./damaged-dives.testing.js";
import { connect, downloadFrom, expectWellFormed, HOST_TIME } from "./download.testing.js";
import { testLinkFaults } from "./link-faults.testing.js";

export interface FamilyTraits {
  /** How a download avoids old profiles: by skipping any known dive, only by stopping at one, or not at all. */
  readonly skips: "known" | "stopAt" | "never";
  /** Transports on which dive data has no checksum, so that a flipped bit can pass. The docs name them. */
  readonly unchecked?: readonly Transport[];
  /** Whether the oldest dives cross the wire first, so that they are the ones a cut download keeps. */
  readonly sendsOldestFirst?: boolean;
  /** Products whose wire protocol differs from the first model's. They get the fault tests too. */
  readonly alsoOn?: readonly string[];
}

const BYTE_TRANSPORTS: readonly Transport[] = ["serial", "bluetooth", "irda"];
const DAMAGED_DIVES_PER_FAMILY = 300;

function testEveryModel(model: Model, transport: Transport): void {
  test(`${model.name} (${model.model}) gives its dives over ${transport}, newest first`, async () => {
    const progress: Progress[] = [];
    const onProgress = (step: Progress) => progress.push(step);
    const download = await downloadFrom(model, { transport, dives: 3 }, { onProgress });
    expect(download.thrown).toBeUndefined();
    expect(download.errors).toEqual([]);
    expect(download.hex).toEqual(generateDives(model, 3).map(toHex));
    expect(new Set(download.fingerprints).size).toBe(3);
    expect(download.info?.model.name).toBe(model.name);

    const starts = download.dives.map(({ start }) => start);
    expect(starts).not.toContain(undefined);
    expect(starts).toEqual(starts.toSorted().reverse());
    for (const dive of download.dives) {
      expectWellFormed(dive);
      expect(dive.maxDepth).toBeGreaterThan(10);
      expect(dive.maxDepth).toBeLessThan(55);
      expect(dive.samples.length).toBeGreaterThan(3);
    }
    const fractions = progress.map(({ fraction }) => fraction);
    expect(fractions).toEqual(fractions.toSorted((first, second) => first - second));
    expect(progress.at(-1)).toMatchObject({ fraction: 1, divesDone: 3 });
  });
}

function testSelection(model: Model, transport: Transport, { skips }: FamilyTraits): void {
  const holding = { transport, dives: 3 };

  test("an empty computer gives no dives and no error", async () => {
    expect(await downloadFrom(model, { transport, dives: 0 })).toMatchObject({
      thrown: undefined,
      errors: [],
      hex: [],
    });
  });

  test("a known dive is skipped and hides no older one, while stopAt ends the download", async () => {
    const { fingerprints } = await downloadFrom(model, holding);
    const [newest, middle = "", oldest] = fingerprints;
    const skipped = await downloadFrom(model, holding, { known: new Set([middle]) });
    expect(skipped).toMatchObject({ thrown: undefined, fingerprints: [newest, oldest] });
    const stopped = await downloadFrom(model, holding, { stopAt: middle });
    expect(stopped).toMatchObject({ thrown: undefined, fingerprints: [newest] });
  });

  test(`a second download gives nothing${skips === "never" ? "" : " and transfers no profile"}`, async () => {
    const first = await downloadFrom(model, { transport, dives: 5 });
    const options =
      skips === "stopAt" ? { stopAt: first.fingerprints[0] } : { known: new Set(first.fingerprints) };
    const second = await downloadFrom(model, { transport, dives: 5 }, options);
    expect(second).toMatchObject({ thrown: undefined, errors: [], hex: [] });
    if (skips === "never") return;
    const empty = await downloadFrom(model, { transport, dives: 0 });
    const cost = ({ traffic }: typeof first) => traffic.bytesRead - empty.traffic.bytesRead;
    // Headers still cross the wire, and where the protocol cannot tell sooner, the newest dive.
    expect(cost(second)).toBeLessThan(cost(first) / 2);
  });

  test("cancelling keeps the finished dives and is reported", async () => {
    const { device } = await connect(model, holding);
    const controller = new AbortController();
    const download = device.download({ signal: controller.signal });
    expect((await download.next()).value).toHaveProperty("dive");
    controller.abort();
    await expect(download.next()).rejects.toMatchObject({ code: "cancelled" });
    await device.close();
  });
}

function testIndependence(model: Model, transport: Transport): void {
  test("the chunking of the stream and the host's time zone change no dive", async () => {
    onTestFinished(() => {
      vi.unstubAllEnvs();
    });
    const { dives } = await downloadFrom(model, { transport, dives: 2 });
    const chunkSizes = BYTE_TRANSPORTS.includes(transport) ? [1, 37] : [];
    for (const [index, zone] of ["Pacific/Kiritimati", "America/St_Johns"].entries()) {
      vi.stubEnv("TZ", zone);
      const other = await downloadFrom(model, { transport, dives: 2, chunkSize: chunkSizes[index] });
      expect(other.dives).toEqual(dives);
    }
  });
}

function testServices(model: Model, transport: Transport): void {
  test("a dump holds the same dives and the clock can be set, or each is refused as unsupported", async () => {
    const { stream, device } = await connect(model, { transport, dives: 2 });
    if (device.canDump) {
      const image = await device.dump();
      expect((await downloadFrom(model, { transport, image })).hex).toEqual(
        generateDives(model, 2).map(toHex),
      );
    } else {
      await expect(device.dump()).rejects.toMatchObject({ code: "unsupported" });
    }
    if (device.canSyncTime) {
      await device.syncTime(HOST_TIME);
      await stream.sleep(1000);
      expect(stream.clock()).toMatch(/^2026-01-15T10:20/);
    } else {
      await expect(device.syncTime(HOST_TIME)).rejects.toMatchObject({ code: "unsupported" });
    }
  });
}

/** The tests that every family must pass. One line joins: `describeFamily(models, { skips: "known" })`. */
export function describeFamily(models: readonly Model[], traits: FamilyTraits): void {
  describe(`family ${models[0]?.family}`, () => {
    const firstOnTransport = new Map<Transport, Model>();
    for (const model of models) {
      for (const transport of model.transports) {
        testEveryModel(model, transport);
        if (!firstOnTransport.has(transport)) firstOnTransport.set(transport, model);
      }
    }

    test("truncated or altered raw dives give a dive or a format error", () => {
      const runs = Math.max(15, Math.ceil(DAMAGED_DIVES_PER_FAMILY / models.length));
      for (const model of models) checkDamagedDives(model, process.env.EXHAUSTIVE ? 20 * runs : runs);
    });

    const further = (traits.alsoOn ?? []).flatMap((product) => {
      const model = models.find((candidate) => candidate.product === product);
      if (!model) throw new Error(`The family has no product "${product}"`);
      return model.transports.map((transport) => [transport, model] as const);
    });
    for (const [transport, model] of [...firstOnTransport, ...further]) {
      describe(`${model.name} over ${transport}`, () => {
        testLinkFaults(model, transport, !traits.unchecked?.includes(transport), traits.sendsOldestFirst);
        testSelection(model, transport, traits);
        testIndependence(model, transport);
        testServices(model, transport);
      });
    }
  });
}
