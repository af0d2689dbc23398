import { afterEach, expect, test, vi } from "vitest";
import { createPtyPair } from "./pty.testing.js";

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["are skipped with a reason", undefined, [["socat is not installed"]]],
  ["fail in CI", "true", []],
])("without socat the pty tests %s", async (_, ci, skips) => {
  vi.stubEnv("PATH", "");
  vi.stubEnv("CI", ci);
  const skip = vi.fn();
  await expect(createPtyPair({ skip })).rejects.toThrow(/socat is not installed/);
  expect(skip.mock.calls).toEqual(skips);
});
