import type { ModelSpec } from "../../models/model.js";

export interface CressiSpec extends ModelSpec {
  /** Whether a record is a session of freedives, with its own sample interval and no gas. */
  readonly logsSessions: boolean;
}

function row(product: string, model: number, logsSessions = false): CressiSpec {
  return { vendor: "Cressi", product, model, transports: ["serial"], logsSessions };
}

export const LEONARDO_MODELS = [
  row("Leonardo", 1),
  row("Giotto", 4),
  row("Newton", 5),
  row("Drake", 6, true),
];
