import type { Seconds } from "@dive/core";
import { CHANNEL } from "./format.js";
import type { Log } from "./log.js";

/** A value that is logged with every so many samples. */
export interface Channel {
  readonly type: number;
  /** Bytes. */
  readonly size: number;
  readonly divisor: number;
  /** Samples until it is next due. */
  countdown: number;
}

export interface Sampling {
  readonly interval: Seconds;
  /** Those that are logged at all, in their order within a sample. */
  readonly channels: readonly Channel[];
  /** The offset of the first sample. */
  readonly begin: number;
}

const HEADER_CHANNELS = 6;
const PREAMBLE = { interval: 3, count: 4, channels: 5, channelSize: 3 } as const;

const SIZES: Readonly<Record<number, readonly number[]>> = {
  [CHANNEL.temperature]: [2],
  [CHANNEL.stop]: [2],
  [CHANNEL.cells]: [3, 9],
  [CHANNEL.cns]: [1, 2],
  [CHANNEL.pressure]: [2],
};

export function readSampling({ data, layout }: Log): Sampling {
  const channels: Channel[] = [];
  const declare = (type: number, size: number, divisor: number) => {
    if (divisor === 0) return;
    const sizes = SIZES[type];
    if (sizes && !sizes.includes(size)) {
      throw data.error(`declares ${size} bytes for channel ${type}; expected ${sizes.join(" or ")}`);
    }
    channels.push({ type, size, divisor, countdown: divisor });
  };

  const { sampling, headerSize } = layout;
  let begin = headerSize;
  if (sampling === undefined) {
    begin += PREAMBLE.channels;
    for (let left = data.u8(headerSize + PREAMBLE.count); left > 0; left--) {
      declare(data.u8(begin), data.u8(begin + 1), data.u8(begin + 2));
      begin += PREAMBLE.channelSize;
    }
  } else {
    for (let type = 0; type < HEADER_CHANNELS; type++) {
      const nibbles = data.u8(sampling + 1 + type);
      declare(type, nibbles >> 4, nibbles & 0x0f);
    }
  }
  const interval = data.u8(sampling ?? headerSize + PREAMBLE.interval);
  if (interval === 0) throw data.error("has a sample interval of 0 s");
  return { interval, channels, begin };
}
