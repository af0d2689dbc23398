function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * CPU seconds per call of `work`: the best of several rounds, the first of which also warms it up. No collection
 * is forced between them, since V8 would drop optimised code and each round would measure compiling it again.
 */
export function cpuTime(work, { rounds = 5, secondsPerRound = 0.2 } = {}) {
  let best = Number.POSITIVE_INFINITY;
  for (let round = 0; round < rounds; round++) {
    const start = cpuSeconds();
    let calls = 0;
    let elapsed = 0;
    // Batches grow so that reading the clock does not weigh on very short work.
    for (let batch = 1; elapsed < secondsPerRound; batch *= 2) {
      for (let call = 0; call < batch; call++) work();
      calls += batch;
      elapsed = cpuSeconds() - start;
    }
    best = Math.min(best, elapsed / calls);
  }
  return best;
}

/** Prints one figure, with what it is compared to. */
export function report(subject, figure, baseline = "") {
  console.log(`  ${subject.padEnd(52)} ${figure.padStart(16)}  ${baseline}`.trimEnd());
}
