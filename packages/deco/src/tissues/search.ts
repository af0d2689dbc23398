/**
 * The least whole number from 0 to `most` that passes a test which, once passed, stays passed.
 * It is `Infinity` where none does.
 */
export function leastPassing(most: number, passes: (count: number) => boolean): number {
  let failed = -1;
  let passed = 0;
  while (!passes(passed)) {
    if (passed >= most) return Number.POSITIVE_INFINITY;
    failed = passed;
    passed = Math.min(most, 2 * passed + 1);
  }
  while (passed - failed > 1) {
    const middle = Math.floor((failed + passed) / 2);
    if (passes(middle)) passed = middle;
    else failed = middle;
  }
  return passed;
}
