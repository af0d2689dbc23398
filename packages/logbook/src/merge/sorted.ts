/** The index of the first item whose time is at or after `time`, in a list that is in order of time. */
export function indexAtTime(items: readonly { readonly time: number }[], time: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle]?.time ?? time) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the item that is nearest in time. */
export function indexNearTime(items: readonly { readonly time: number }[], time: number): number {
  const index = indexAtTime(items, time);
  const [before, after] = [items[index - 1], items[index]];
  return before && (!after || time - before.time < after.time - time) ? index - 1 : index;
}

/** Oldest first by the clock at the site, and dives without a date last. */
export function byStart(first: { readonly start?: string }, second: { readonly start?: string }): number {
  if (first.start === second.start) return 0;
  if (first.start === undefined || second.start === undefined) return first.start === undefined ? 1 : -1;
  return first.start < second.start ? -1 : 1;
}
