import { DiveError } from "@dive/core";
import type { Capabilities, IoStream } from "../io-stream.js";

/** A stream's capability, or an `unsupported` error that names the missing one. */
export function requireCapability<Name extends keyof Capabilities>(
  stream: IoStream,
  name: Name,
): NonNullable<IoStream[Name]> {
  const capability = stream[name];
  if (capability) return capability;
  throw new DiveError("unsupported", `This ${stream.transport} stream lacks the "${name}" capability`);
}
