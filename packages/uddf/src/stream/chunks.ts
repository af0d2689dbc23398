import { DiveError, isDiveError } from "@dive/core";

/** A web stream, a Node stream, or any other sequence of chunks. */
export type ByteSource =
  ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

interface Puller {
  next(): Promise<{ readonly done?: boolean; readonly value?: unknown }> | IteratorResult<unknown>;
  close(): unknown;
}

function cancelled(signal: AbortSignal): DiveError {
  return new DiveError("cancelled", "Reading the dives was cancelled", { cause: signal.reason });
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancelled(signal);
}

function open(source: ByteSource): Puller {
  if (typeof source === "string" || ArrayBuffer.isView(source)) return open([source as string | Uint8Array]);
  // Safari's streams cannot be iterated.
  if (source instanceof Object && "getReader" in source) {
    const reader = source.getReader();
    return { next: () => reader.read(), close: () => reader.cancel() };
  }
  if (!(Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source))) {
    throw new DiveError("invalid-input", "Expected a stream or another sequence of byte chunks");
  }
  const iterator =
    Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  return { next: () => iterator.next(), close: () => iterator.return?.() };
}

async function pull(puller: Puller, signal: AbortSignal | undefined) {
  checkSignal(signal);
  let onAbort = () => {};
  try {
    return await new Promise<Awaited<ReturnType<Puller["next"]>>>((resolve, reject) => {
      onAbort = () => signal && reject(cancelled(signal));
      signal?.addEventListener("abort", onAbort);
      Promise.resolve(puller.next()).then(resolve, reject);
    });
  } catch (cause) {
    if (isDiveError(cause)) throw cause;
    throw new DiveError("io", `Cannot read the stream: ${cause instanceof Error ? cause.message : cause}`, {
      cause,
    });
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}

/** The chunks of a source, which is closed when they are no longer wanted. */
export async function* chunksOf(
  source: ByteSource,
  signal: AbortSignal | undefined,
): AsyncGenerator<unknown> {
  const puller = open(source);
  try {
    for (let next = await pull(puller, signal); !next.done; next = await pull(puller, signal))
      yield next.value;
  } finally {
    // A source that hangs would hang its closing too, and its failure has been reported already.
    const closing = Promise.resolve(puller.close()).catch(() => undefined);
    if (!signal?.aborted) await closing;
  }
}
