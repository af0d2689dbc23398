import { changedStretches } from "../edit/list-changes.js";

/** Keep so many bytes, drop so many, and put in these, which are written one character a byte. */
export type Hunk = readonly [keep: number, drop: number, insert: string];

/** Turns one file into another. It holds only the bytes that the first file lacks. */
export type Delta = readonly Hunk[];

/** Cuts before dives, sites and both ends of a profile, so that an edit leaves most blocks as they are. */
const BLOCK_START = /(?=<(?:[\w.-]{1,32}:)?(?:dive|site|samples)[\s>]|<\/(?:[\w.-]{1,32}:)?samples>)/;

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("latin1");
}

/** The lengths of what two texts share at their start and at their end. */
function sharedEnds(first: string, second: string): [number, number] {
  const limit = Math.min(first.length, second.length);
  let [head, tail] = [0, 0];
  while (head < limit && first[head] === second[head]) head++;
  while (head + tail < limit && first.at(-1 - tail) === second.at(-1 - tail)) tail++;
  return [head, tail];
}

export function deltaBetween(from: Uint8Array, to: Uint8Array): Delta {
  const [source, target] = [latin1(from).split(BLOCK_START), latin1(to).split(BLOCK_START)];
  const hunks: Hunk[] = [];
  let keep = 0;
  const replace = (old: string, text: string) => {
    const [head, tail] = old === text ? [old.length, 0] : sharedEnds(old, text);
    keep += head;
    if (old === text) return;
    hunks.push([keep, old.length - head - tail, text.slice(head, text.length - tail)]);
    keep = tail;
  };
  let position = 0;
  for (const { beforeStart, beforeEnd, afterStart, afterEnd } of changedStretches(source, target)) {
    for (const block of source.slice(position, beforeStart)) keep += block.length;
    const [old, blocks] = [source.slice(beforeStart, beforeEnd), target.slice(afterStart, afterEnd)];
    if (old.length !== blocks.length) replace(old.join(""), blocks.join(""));
    else for (const [index, block] of old.entries()) replace(block, blocks[index] ?? "");
    position = beforeEnd;
  }
  return hunks;
}

/** Gives the other file, and the delta that leads back. */
export function applyDelta(bytes: Uint8Array, delta: Delta): { bytes: Uint8Array; inverse: Delta } {
  const parts: Uint8Array[] = [];
  const inverse: Hunk[] = [];
  let position = 0;
  for (const [keep, drop, insert] of delta) {
    parts.push(bytes.subarray(position, position + keep), Buffer.from(insert, "latin1"));
    position += keep + drop;
    inverse.push([keep, insert.length, latin1(bytes.subarray(position - drop, position))]);
  }
  return { bytes: Buffer.concat([...parts, bytes.subarray(position)]), inverse };
}
