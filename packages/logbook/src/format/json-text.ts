import type { Source } from "./source.js";

export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function parseJson(source: Source): unknown {
  const text = source.text();
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message.replace(/\p{Cc}+/gu, " ") : "";
    const offset = /position (\d+)/.exec(reason)?.[1];
    const line = offset === undefined ? undefined : text.slice(0, Number(offset)).split("\n").length;
    throw source.error(`The file is not valid JSON; it may be cut short or damaged (${reason})`, {
      line,
      cause,
    });
  }
}
