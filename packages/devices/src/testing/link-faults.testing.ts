import type { Transport } from "@dive/iostream";
import { expect, test } from "vitest";
import type { Fault } from "../emulator/faults.js";
import type { Model } from "../models/model.js";
import { downloadFrom } from "./download.testing.js";

const SPREAD = 8;
const HOUR = 3_600_000;

/** The first and last positions and some in between. With EXHAUSTIVE set, all of them. */
function positions(count: number): number[] {
  const all = Array.from({ length: count }, (_, position) => position);
  if (process.env.EXHAUSTIVE) return all;
  const stride = Math.ceil(count / SPREAD);
  return all.filter((position) => position < SPREAD || position >= count - 3 || position % stride === 0);
}

/** What a download must do when its link misbehaves. */
export function testLinkFaults(
  model: Model,
  transport: Transport,
  hasChecksum: boolean,
  sendsOldestFirst = false,
): void {
  const holding = { transport, dives: 3 };

  test("a link cut at any exchange is reported, and the next download gets exactly the rest", async () => {
    const clean = await downloadFrom(model, holding);
    expect(clean.traffic.packets).toBeGreaterThan(0);
    const rests = new Map<string, string[]>();
    for (const at of positions(clean.traffic.packets)) {
      const cut = await downloadFrom(model, { ...holding, faults: [{ kind: "disconnect", at }] });
      if (cut.hex.length < clean.hex.length) {
        expect(cut.thrown, `cut at ${at}`).toMatchObject({ code: "disconnected" });
      }
      const key = cut.fingerprints.join();
      const rest =
        rests.get(key) ?? (await downloadFrom(model, holding, { known: new Set(cut.fingerprints) })).hex;
      rests.set(key, rest);
      const both = sendsOldestFirst ? [...rest, ...cut.hex] : [...cut.hex, ...rest];
      expect(both, `cut at ${at}`).toEqual(clean.hex);
    }
  });

  const faults: Record<string, (at: number) => Fault> = {
    "a dropped packet": (at) => ({ kind: "drop", at }),
    "a late packet": (at) => ({ kind: "delay", at, milliseconds: 400 + 1700 * (at % 7) }),
    "a corrupted packet": (at) => ({ kind: "corrupt", at }),
    "a refused request": (at) => ({ kind: "refuse", at }),
    "a device that falls silent": (at) => ({ kind: "drop", at, count: Number.POSITIVE_INFINITY }),
  };
  for (const [name, faultAt] of Object.entries(faults)) {
    const { kind } = faultAt(0);
    const canTell = hasChecksum || kind !== "corrupt";
    test(`${name} gives ${canTell ? "correct data" : "data"} or a coded error in bounded time`, async () => {
      const clean = await downloadFrom(model, holding);
      const count = kind === "refuse" ? clean.traffic.requests : clean.traffic.packets;
      expect(count, "the emulator must count its packets and requests").toBeGreaterThan(0);
      for (const at of positions(count)) {
        const { hex, thrown, errors, traffic } = await downloadFrom(model, {
          ...holding,
          faults: [faultAt(at)],
        });
        expect(traffic.elapsed, `at ${at}`).toBeLessThan(4 * clean.traffic.elapsed + HOUR);
        if (!canTell) continue;
        const isExcused = thrown !== undefined || errors.length > 0;
        expect(hex, `at ${at}`).toEqual(clean.hex.filter((dive) => !isExcused || hex.includes(dive)));
      }
    });
  }

  test("a lost packet in the middle of a download is retried and costs no dive", async () => {
    const clean = await downloadFrom(model, holding);
    const at = Math.floor(clean.traffic.packets * 0.6);
    const { hex, thrown } = await downloadFrom(model, { ...holding, faults: [{ kind: "drop", at }] });
    expect(thrown).toBeUndefined();
    expect(hex).toEqual(clean.hex);
  });
}
