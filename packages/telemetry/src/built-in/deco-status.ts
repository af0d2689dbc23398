import type { Sample } from "@dive/core";

/** `beginning` is the time before the computer has logged a limit or a stop. */
export type DecoStatus = "beginning" | "no-deco" | "deco";

/** Gives a function to call with each sample in order. A Shearwater starts with an NDL of 0, which is not deco. */
export function decoTracker(): (sample: Sample) => DecoStatus {
  let hasBegun = false;
  return ({ ndl, stopDepth = 0 }) => {
    hasBegun ||= stopDepth > 0 || (ndl ?? 0) > 0;
    if (!hasBegun) return "beginning";
    return ndl === 0 || stopDepth > 0 ? "deco" : "no-deco";
  };
}
