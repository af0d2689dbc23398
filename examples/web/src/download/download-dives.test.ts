import { models } from "@dive/devices";
import { expect, test } from "vitest";
import { emulatedConnection } from "./connections.js";
import { downloadDives } from "./download-dives.js";

const oneOfEachFamily = [...new Map(models.map((model) => [model.family, model])).values()];

test.concurrent.each(oneOfEachFamily)("pauses do not disturb the emulated $name", async (model) => {
  const { dives, ...rest } = await downloadDives({
    model,
    connection: emulatedConnection(model, 2),
    held: [],
    signal: new AbortController().signal,
    onProgress() {},
  });
  expect(rest).toEqual({ failures: 0, undecoded: [], warnings: expect.any(Array) });
  expect(dives).toHaveLength(2);
});
