/** A stretch in which two lists differ. Ends are exclusive. */
export interface Stretch {
  readonly beforeStart: number;
  readonly beforeEnd: number;
  readonly afterStart: number;
  readonly afterEnd: number;
}

/** The index of each item, or -1 for one that occurs more than once. */
function uniqueIndexes<Item>(items: readonly Item[], start: number, end: number): Map<Item, number> {
  const indexes = new Map<Item, number>();
  for (const [offset, item] of items.slice(start, end).entries()) {
    indexes.set(item, indexes.has(item) ? -1 : start + offset);
  }
  return indexes;
}

function trimmed<Item>(before: readonly Item[], after: readonly Item[], stretch: Stretch): Stretch {
  let { beforeStart, beforeEnd, afterStart, afterEnd } = stretch;
  const hasRoom = () => beforeStart < beforeEnd && afterStart < afterEnd;
  while (hasRoom() && before[beforeStart] === after[afterStart])
    [beforeStart, afterStart] = [beforeStart + 1, afterStart + 1];
  while (hasRoom() && before[beforeEnd - 1] === after[afterEnd - 1])
    [beforeEnd, afterEnd] = [beforeEnd - 1, afterEnd - 1];
  return { beforeStart, beforeEnd, afterStart, afterEnd };
}

/**
 * Where two lists differ, in linear time. Items that occur once in each are the anchors. The result is always
 * right, and it is short unless items have changed places.
 */
export function changedStretches<Item>(before: readonly Item[], after: readonly Item[]): Stretch[] {
  const whole = trimmed(before, after, {
    beforeStart: 0,
    beforeEnd: before.length,
    afterStart: 0,
    afterEnd: after.length,
  });
  const inAfter = uniqueIndexes(after, whole.afterStart, whole.afterEnd);
  const stretches: Stretch[] = [];
  let { beforeStart, afterStart } = whole;
  const closeAt = (beforeEnd: number, afterEnd: number) => {
    const stretch = trimmed(before, after, { beforeStart, beforeEnd, afterStart, afterEnd });
    if (stretch.beforeStart < stretch.beforeEnd || stretch.afterStart < stretch.afterEnd)
      stretches.push(stretch);
    [beforeStart, afterStart] = [beforeEnd + 1, afterEnd + 1];
  };
  for (const [item, beforeIndex] of uniqueIndexes(before, whole.beforeStart, whole.beforeEnd)) {
    const afterIndex = inAfter.get(item) ?? -1;
    if (beforeIndex >= 0 && afterIndex >= afterStart) closeAt(beforeIndex, afterIndex);
  }
  closeAt(whole.beforeEnd, whole.afterEnd);
  return stretches;
}
