import type { ModelSpec } from "../../models/model.js";

export interface LiquivisionSpec extends ModelSpec {
  readonly headerSize: number;
  /** Whether the header has a mode and a deco model. Without them every dive is in gauge mode. */
  readonly hasModes: boolean;
}

function row(product: string, model: number, headerSize: number, hasModes: boolean): LiquivisionSpec {
  return { vendor: "Liquivision", product, model, transports: ["serial"], headerSize, hasModes };
}

export const LIQUIVISION_MODELS = [
  row("Xen", 0, 80, false),
  row("Xeo", 1, 96, true),
  row("Lynx", 2, 96, true),
  row("Kaon", 3, 96, true),
];
