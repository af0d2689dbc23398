import { writeFileAtomic } from "@dive/core/node";
import type { HostTime } from "@dive/devices";
import { type IoStream, type RecordingMetadata, withRecording } from "@dive/iostream";

/** All that steers a session besides the device's answers. A replay needs it to ask the same questions. */
export interface SessionFacts {
  model?: string;
  hostTime?: HostTime;
  stopAt?: string;
  /** The fingerprints that were known, and so skipped. */
  readonly skipped: Set<string>;
}

export function factsFrom({ model, unixTime, utcOffset, stopAt, skipped }: RecordingMetadata): SessionFacts {
  const text = (value: unknown) => (typeof value === "string" ? value : undefined);
  const hasTime = typeof unixTime === "number" && typeof utcOffset === "number";
  return {
    model: text(model),
    hostTime: hasTime ? { unixTime, utcOffset } : undefined,
    stopAt: text(stopAt),
    skipped: new Set(text(skipped)?.split(" ")),
  };
}

/** Records a stream. The file is written by `save`, since the facts in its first line are complete only then. */
export function traceTo(file: string, stream: IoStream) {
  const lines: string[] = [];
  return {
    stream: withRecording(stream, (line) => lines.push(line)),
    save({ model, hostTime, stopAt, skipped }: SessionFacts): Promise<void> {
      const metadata = { model, ...hostTime, stopAt, skipped: [...skipped].join(" ") || undefined };
      const [header = "{}", ...events] = lines;
      return writeFileAtomic(
        file,
        `${JSON.stringify({ ...JSON.parse(header), metadata })}\n${events.join("")}`,
      );
    },
  };
}
